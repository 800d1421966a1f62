import {
  defineHandle,
  handOver,
  type HostResult,
  keep,
  multiple,
  release,
  releaseKept,
  type Value,
} from "../../runtime/binding/mod.ts";
import { type Awaitable, beginWait, complete, type Completion } from "../../runtime/tasks/mod.ts";
import { Channel } from "./channel.ts";

export class ChannelHandle extends Channel<Value> implements Awaitable {
  [beginWait](): Completion {
    return Object.assign(this.receivers.place(), { take: () => receive(this) });
  }

  [releaseKept](): void {
    while (this.hasMessage) release(this.take());
  }
}

const refusal = (token: string) => multiple(undefined, token);

function receive(channel: ChannelHandle): HostResult {
  return channel.hasMessage ? handOver(channel.take()) : refusal("closed");
}

function deliver(channel: ChannelHandle, message: Value): true {
  channel.put(keep(message));
  return true;
}

defineHandle(ChannelHandle, {
  name: "Channel",
  methods: {
    send(self, { value }) {
      if (self.isClosed) return refusal("closed");
      return complete(Object.assign(self.senders.place(), { take: () => deliver(self, value) }));
    },

    try_send(self, { value }) {
      if (self.isClosed) return refusal("closed");
      return self.senders.isOpen ? deliver(self, value) : refusal("full");
    },

    wait: (self) => complete(self[beginWait]()),

    try_recv(self) {
      if (!self.receivers.isEmpty) return refusal("busy");
      return self.receivers.isOpen ? receive(self) : refusal("empty");
    },

    close(self) {
      self.close();
      return true;
    },
  },
});
