import { EXPLORING } from "./exploring.mjs";
import { OURS } from "./ours.mjs";
import { PEERS } from "./peers.mjs";
import { PROGRAMS } from "./programs.mjs";

export const CONTESTANTS = { ...OURS, ...EXPLORING, ...PEERS, ...PROGRAMS };
