"""The verdict on each instance, and the tables that sum them up."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from benches.harness import table

RIGHT, WRONG, CRASH, UNDECIDED = "right", "wrong", "crash", "undecided"


@dataclass(frozen=True)
class Outcome:
    """What came of one instance."""

    family: str
    number: int
    verdict: str
    cause: str
    commands: Sequence[str]
    seconds: float

    def show(self, seed: int) -> None:
        """Print the verdict, with the commands that repeat it."""
        print(f"\n{self.verdict}: {self.cause} ({self.seconds:.2f} s)")
        print(f'  make soak SOAK="--seed {seed} --family {self.family} --instance {self.number}"')
        print("".join(f"  {command}\n" for command in self.commands), end="", flush=True)


def summarise(outcomes: Sequence[Outcome]) -> None:
    """Print the verdicts by family, and the causes of the undecided."""
    table.header("family", "instances", "wrong", "crashes", "undecided", "share", "CPU seconds")
    families = sorted({outcome.family for outcome in outcomes})
    for family in [*families, "all"]:
        own = [outcome for outcome in outcomes if family in (outcome.family, "all")]
        counts = Counter(outcome.verdict for outcome in own)
        share, seconds = counts[UNDECIDED] / len(own), sum(outcome.seconds for outcome in own)
        verdicts = (counts[verdict] for verdict in (WRONG, CRASH, UNDECIDED))
        table.row(family, len(own), *verdicts, f"{share:.1%}", f"{seconds:.0f}")
    undecided = [outcome for outcome in outcomes if outcome.verdict == UNDECIDED]
    if undecided:
        table.header("cause of undecided", "instances", "by family")
    for cause, count in Counter(outcome.cause for outcome in undecided).most_common():
        shares = Counter(outcome.family for outcome in undecided if outcome.cause == cause)
        table.row(cause, count, ", ".join(f"{family} {own}" for family, own in shares.most_common()))
