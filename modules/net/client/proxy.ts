import { ownVariable } from "../../../runtime/base/mod.ts";

export interface ProxySettings {
  http?: string;
  https?: string;
  /** The hosts that are reached directly. */
  except?: string;
}

/** What the proxy variables of the real environment say now. */
export function proxySettings(): ProxySettings {
  const setting = (name: string) => ownVariable(name) || ownVariable(name.toLowerCase()) || undefined;
  const all = setting("ALL_PROXY");
  return {
    http: setting("HTTP_PROXY") ?? all,
    https: setting("HTTPS_PROXY") ?? all,
    except: setting("NO_PROXY"),
  };
}
