"""What the README of examples/till promises of its commands."""
import json
import re

from composer_tools import AS_ROOT, EXAMPLE, NO_JIT, PCOV, succeed, with_settings

RECEIPT = "16.50, coupon: SPRING\n"


def try_every_command(folder, environment):
    environment = {**environment, **AS_ROOT, **with_settings(folder.parent / "ini", PCOV, NO_JIT)}
    scripts = json.loads((EXAMPLE / "composer.json").read_text())["scripts"]
    promised = re.findall(r"`composer ([\w-]+)`[ ,]", (EXAMPLE / "README.md").read_text())
    assert set(promised) - {"install"} == set(scripts)
    shown = {name: succeed("composer", "run", name, cwd=folder, env=environment, timeout=300) for name in scripts}
    assert shown["start"] == succeed("php", "-n", "dist/bin/receipt.php", cwd=folder) == RECEIPT
    assert "OK (2 tests" in shown["test"] and re.search(r"Lines: +100.00% \(7/7\)", shown["coverage"])
    assert "[OK] No errors" in shown["phpstan"] and "No errors found" in shown["psalm"]
    for path in (*EXAMPLE.glob("src/*"), *EXAMPLE.glob("tests/*"), *EXAMPLE.glob("bin/*")):
        assert (folder / path.relative_to(EXAMPLE)).read_text() == path.read_text()
