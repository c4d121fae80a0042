import type { VerdictCache } from "../../../shared/src/doctest/check";
import type { Judgement } from "../../../shared/src/doctest/judging/sandbox";

/** Long enough for an undo, or for a half-typed fence that hides the rest of the page. */
const CHECKS_REMEMBERED = 50;

/** The judgements that the latest checks of one document used. However long the typing, it stays the size of the page. */
export class RecentVerdicts implements VerdictCache {
  private readonly entries = new Map<string, { readonly judgement: Judgement; usedAt: number }>();
  private checks = 0;

  beginCheck(): void {
    this.checks++;
    for (const [key, { usedAt }] of this.entries) {
      if (this.checks - usedAt > CHECKS_REMEMBERED) this.entries.delete(key);
    }
  }

  clear(): void {
    this.entries.clear();
  }

  get(key: string): Judgement | undefined {
    const entry = this.entries.get(key);
    if (entry) entry.usedAt = this.checks;
    return entry?.judgement;
  }

  set(key: string, judgement: Judgement): void {
    this.entries.set(key, { judgement, usedAt: this.checks });
  }
}
