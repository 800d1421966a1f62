/** What other modules may use of this one. */
export { Duration, toWaitingTime } from "./duration.ts";
export { poll } from "./poll.ts";
export { sleep } from "./sleep.ts";
export { isInRange, type Moment, NANOS_PER_SECOND, toMoment, wallSeconds } from "./calendar.ts";
export { formatMoment } from "./format.ts";
export { localZone } from "./zones/lookup.ts";
export { fixedZone, readingsOf, type Zone } from "./zones/zone.ts";
