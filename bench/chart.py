"""Draws the tables of the races as bars, with gnuplot."""
import subprocess
from collections.abc import Sequence

from timing import ROOT

OURS, THEIRS = 0x2F81F7, 0x9AA4AF


def draw(tables: Sequence[str]) -> None:
    rows, titles = [], []
    line = 0
    for table in tables:
        header, _, *contenders = (row.removeprefix("| ").split(" | ") for row in table.replace("`", "").splitlines())
        titles.append(f'set label "{{/:Bold {header[0]}}}" at screen 0.01, first {line}')
        for name, seconds, *_ in contenders:
            if seconds != "missing":
                line += 1
                colour = OURS if "qmark" in name else THEIRS
                rows.append(f'{line} {seconds.replace(",", "")} {colour} "{name}" "{seconds} s"')
        line += 2
    script = [
        f"set terminal svg size 860,{22 * line + 50} font 'sans,13' background 'white'",
        f"set output '{ROOT}/docs/images/speed.svg'",
        "$rows << END", *rows, "END", *titles,
        f"set logscale x; set xrange [0.005:2000]; set yrange [{line - 1}:-1]; set lmargin at screen 0.33",
        "set xlabel 'seconds, on a logarithmic scale'; unset key; set border 1; set tics nomirror; set ytics scale 0",
        "plot $rows using 2:1:(0.005):2:($1-0.35):($1+0.35):3:ytic(4) with boxxyerror fs solid noborder"
        " lc rgb variable, $rows using 2:1:5 with labels left offset 0.5,0",
    ]
    subprocess.run(["gnuplot"], input="\n".join(script) + "\n", text=True, check=True)
