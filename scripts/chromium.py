"""Opens a local page in Chromium, with no window and no network."""
import subprocess
import tempfile
from pathlib import Path

# The sandbox cannot start as root or in most containers. No host name resolves, so the browser reaches nothing.
FLAGS = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking", "--disable-component-update",
         "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND", "--hide-scrollbars"]


def open_page(page: Path, *flags: str, fragment: str = "") -> str:
    """What the browser prints."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = ["chromium", *FLAGS, f"--user-data-dir={profile}", *flags, f"{page.as_uri()}#{fragment}"]
        return subprocess.run(command, check=True, capture_output=True, text=True, timeout=120).stdout
