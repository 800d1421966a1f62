"""Repeats each edit of edit.lua on what PyYAML, a reader of YAML 1.1, makes of the text before it."""
import json
import sys

import yaml


def unshared(value):
    if isinstance(value, dict):
        return {key: unshared(member) for key, member in value.items()}
    return [unshared(item) for item in value] if isinstance(value, list) else value


def read(text):
    return unshared(list(yaml.load_all(text, yaml.CSafeLoader)))


def typed(value):
    if isinstance(value, dict):
        return sorted((repr(key), typed(member)) for key, member in value.items())
    return ("list", [typed(item) for item in value]) if isinstance(value, list) else repr(value)


def place(parent, path):
    for depth, step in enumerate(path, 1):
        key = step - 1 if isinstance(parent, list) else step if step in parent else yaml.safe_load(step)
        if depth == len(path):
            return parent, key
        parent = parent[key]


def put_beside(parent, key, name, value):
    if isinstance(parent, list):
        parent.insert(key, value)
    else:
        parent[name] = value


def repeat(step):
    documents = read(step["before"])
    (a, i), (b, j) = place(documents, step["a"]), place(documents, step["b"])
    action, name = step["action"], step["name"]
    if action == "set":
        a[i] = step["fresh"]
    elif action == "add":
        put_beside(a, i, name, step["fresh"])
    elif action == "delete":
        a.pop(i)
    elif action == "rename":
        put_beside(a, i, name, a.pop(i))
    elif action == "move":
        put_beside(b, j, name, a.pop(i))
    elif action == "swap":
        a[i], b[j] = b[j], a[i]
    elif action == "copy":
        put_beside(b, j, name, a[i])
    elif action == "wrap":
        a[i] = {name: a[i]}
    else:
        a[i].reverse()
    return documents


steps = [json.loads(line) for line in sys.stdin]
wrong = [step for step in steps if "problem" in step or typed(read(step["after"])) != typed(repeat(step))]
print(json.dumps({"count": len(steps), "wrong": wrong}))
