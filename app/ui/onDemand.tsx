import type { ComponentType, ReactNode } from "react";
import { BusyState } from "./EmptyState.tsx";
import { useAnswer } from "./useAnswer.ts";

type Load<Props> = () => Promise<{ default: ComponentType<Props> }>;

/** A part of the page whose code did not arrive, as opposed to one that crashed. */
export class MissingCodeError extends Error {}

/**
 * A component whose code is downloaded when it is first mounted. React's `lazy` would remember a failed
 * download for good, and keep its fallback up for 300 ms however soon the code came.
 */
export function onDemand<Props extends object>(load: Load<Props>, placeholder: ReactNode = null) {
  let Loaded: ComponentType<Props> | undefined;

  async function download() {
    const { default: component } = await load().catch((cause) => {
      throw new MissingCodeError("The code could not be downloaded.", { cause });
    });
    Loaded = component;
    return true;
  }

  return function OnDemand(props: Props) {
    useAnswer(Loaded ? null : download);
    return Loaded ? <Loaded {...props} /> : placeholder;
  };
}

/** The same for a component that fills a panel, which should not be blank meanwhile. */
export function panelOnDemand<Props extends object>(load: Load<Props>) {
  return onDemand(load, <BusyState>Loading…</BusyState>);
}
