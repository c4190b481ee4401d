"""Finds the parameters of built-in functions that refuse a null which their signatures allow, by passing one.

Each function is called on a real engine with null in each such position. The others are filled in several ways.
Null is refused if it fares worse than some other value in each of them, but for those in which every value fails.
"""
import json
import re
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from engines import EngineError, on_engines

PROBE = Path(__file__).with_name("probe-null.php")
KINDS = ["string", "int", "array", "float", "bool", "callable", "object", "resource"]
MEANINGFUL_STRINGS = ["class", "path"]  # for a parameter that takes no other string
SEVERITIES = ["", "deprecated", "warning", "error"]

# These reach a network, another process or a terminal, or take over the request that the probe runs in.
SPARED_EXTENSIONS = set("curl ftp ldap mysqli pcntl pgsql posix readline session soap sockets".split())
SPARED = """
    *sock* dns_* *dnsrr getmxrr gethost* get_headers net_* mail mb_send_mail error_log syslog openlog
    dl exec system passthru popen proc_* *sleep* exit die ob_* set_*_handler register_* assert* spl_autoload*
""".split()

Description = dict[str, Any]  # of a function, as reflect.php prints it


@dataclass(frozen=True)
class Refusal:
    severity: str  # one of SEVERITIES
    accepted: tuple[str, ...]  # the KINDS that pass in its place
    is_coerced: bool  # without strict_types, as for a parameter whose type has no null

    def type(self) -> str:
        return "|".join(kind for kind in self.accepted if kind != "callable" or "object" not in self.accepted)


def kinds_of(parameter: Description) -> list[str]:
    words = {"array" if word == "iterable" else word for word in re.findall(r"\w+", parameter["type"])}
    return KINDS if words <= {"mixed"} else [kind for kind in KINDS if kind in words] or ["object"]


def tried_kinds(parameter: Description) -> list[str]:
    return ["null", "weak null", *kinds_of(parameter), *MEANINGFUL_STRINGS * (not parameter["type"])]


def allows_null(parameter: Description) -> bool:
    """A reference is mostly an output, and a variadic may take another type in each position."""
    return not parameter["prefix"] and bool(re.search(r"^$|mixed|null|\?", parameter["type"]))


def fillings(function: Description, position: int) -> list[list[str]]:
    """The shortest call with each other argument varied in turn, and a call with one argument more."""
    choices = [kinds_of(parameter) for parameter in function["parameters"]]
    count = max(function["required"], position + 1)
    plain = [kinds[0] for kinds in choices[:count]]
    varied = [[*plain[:at], kind, *plain[at + 1:]] for at in range(count) if at != position for kind in choices[at][1:]]
    return [plain, *varied, *([[*plain, choices[count][0]]] if count < len(choices) else [])]


def judge(version: str, ways: list[dict[str, str]]) -> Refusal | None:
    severities, accepted, is_coerced = [], set(), False
    for complaints in ways:
        null = SEVERITIES.index(complaints["null"])
        others = {kind: SEVERITIES.index(complaint) for kind, complaint in complaints.items() if "null" not in kind}
        best = min(others.values())
        # PHP 7 warns of a bad value and throws for a bad type, so there the sample need not suit.
        if best >= SEVERITIES.index("warning") and (best >= null or version >= "8.0"):
            continue
        severities.append(null if null > best else 0)
        accepted |= {kind if kind in KINDS else "string" for kind, severity in others.items() if severity == best}
        is_coerced |= complaints["null"] == "error" and complaints["weak null"] in ("", "deprecated")
    if not min(severities, default=0):
        return None
    return Refusal(SEVERITIES[min(severities)], tuple(kind for kind in KINDS if kind in accepted), is_coerced)


def refusals(version: str, functions: dict[str, Description]) -> dict[str, dict[int, Refusal]]:
    """By function and position. The engine must have each of `functions`."""
    programs = {}
    for name, function in functions.items():
        if function["extension"] in SPARED_EXTENSIONS or any(fnmatchcase(name, pattern) for pattern in SPARED):
            continue
        positions = {position: [tried_kinds(parameter), fillings(function, position)]
                     for position, parameter in enumerate(function["parameters"]) if allows_null(parameter)}
        if positions:
            programs[name] = f"{PROBE.read_text()}probe('{name}', json_decode('{json.dumps(positions)}', true));"
    found = {}
    for name, output in zip(programs, on_engines([(version, program) for program in programs.values()])):
        if not (report := re.search(r"^report (\{.*)$", output, re.M)):
            raise EngineError(f"probing {name}() stopped PHP {version}; add it to SPARED:\n{output[-300:]}")
        verdicts = {int(position): judge(version, ways) for position, ways in json.loads(report[1]).items()}
        found[name] = {position: verdict for position, verdict in verdicts.items() if verdict}
    return found
