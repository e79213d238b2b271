// A panel that shows the core's answer to one question, and asks again only when that changes.

import { ask } from "./core.ts";
import { type Child, remark } from "./dom.ts";
import { Panel } from "./panel.ts";
import type { Answers, Fault, Query, Question } from "./protocol.ts";

/** `undefined` while it is being found, and `null` if there is none. `&&` hands both on to what depends on it. */
export type Known<T> = T | null | undefined;

const stopped = new Set<Part<Question>>();
let listener: () => void = () => undefined;

/** Is told whenever a part has got its answer or its refusal. */
export function onAnswer(next: () => void): void {
  listener = next;
}

/** The parts that were stopped will ask again. */
export function resume(): void {
  for (const part of stopped) part.forget();
  stopped.clear();
}

export class Part<Q extends Question> extends Panel {
  private key = "";
  /** What it shows or computes. */
  asked: { query: Query; question: Q } | null = null;
  answer: Known<Answers[Q["ask"]]> = null;

  /** Whether it has been following this query. */
  isAbout(query: Query): boolean {
    return this.key === JSON.stringify(query);
  }

  /** While the question is not yet known, the part keeps its answer if the query is the same, and else waits. */
  follow(
    query: Query,
    question: Known<Q>,
    view: (answer: Answers[Q["ask"]]) => Child[],
    refused = (fault: Fault): Child[] => [remark(fault, "fault")],
  ): Known<Answers[Q["ask"]]> {
    if (!this.isAbout(query)) {
      [this.key, this.asked, this.answer] = [JSON.stringify(query), null, undefined];
      stopped.delete(this);
      this.wait();
    }
    if (question === null) {
      [this.asked, this.answer] = [null, null];
      this.show();
    } else if (question && JSON.stringify(question) !== JSON.stringify(this.asked?.question)) {
      [this.asked, this.answer] = [{ query, question }, undefined];
      stopped.delete(this);
      this.load(
        (signal) => ask(query, question, signal),
        (answer) => view((this.answer = answer)),
        (fault) => ((this.answer = null), refused(fault)),
        () => listener(),
      );
    }
    return this.answer;
  }

  forget(): void {
    this.key = "";
  }

  override stop(again: () => void): void {
    stopped.add(this);
    super.stop(again);
  }
}
