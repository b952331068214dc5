"""Executes a notebook on this interpreter, apart from the user's kernels and from other runs."""

import asyncio
import os
import re
import sys
import tempfile
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from lifeaudit.base.errors import InputError
from lifeaudit.base.shipped import LAUNCH

_LONGEST_FOLDER = 60  # a socket's whole path must fit in about 100 bytes


class _ThisInterpreter(KernelSpecManager):
    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        launch = [sys.executable, *LAUNCH, "ipykernel_launcher", "-f", "{connection_file}"]
        quiet = ["--HistoryManager.enabled=False", "--log-level=ERROR"]
        return KernelSpec(argv=launch + quiet, language="python", display_name="Python 3")


def execute(notebook: Any, cwd: Path) -> None:
    """Fill in the notebook's outputs, with no timings."""
    sockets = os.name == "posix"
    too_long = sockets and len(os.fsencode(tempfile.gettempdir())) > _LONGEST_FOLDER
    cwd.mkdir(parents=True, exist_ok=True)
    # On Windows a kernel that has just been stopped may still hold its files.
    with tempfile.TemporaryDirectory(
        dir="/tmp" if too_long else None, ignore_cleanup_errors=True
    ) as private:
        manager = AsyncKernelManager(
            kernel_spec_manager=_ThisInterpreter(), connection_file=f"{private}/kernel.json"
        )
        if sockets:
            manager.transport, manager.ip = "ipc", f"{private}/s"
        client = NotebookClient(
            notebook,
            km=manager,
            record_timing=False,
            coalesce_streams=True,
            startup_timeout=300,
            shutdown_kernel="immediate",
        )
        environment = os.environ | {"IPYTHONDIR": private, "PYDEVD_DISABLE_FILE_VALIDATION": "1"}
        try:
            asyncio.run(client.async_execute(cwd=str(cwd), env=environment, cleanup_kc=True))
        except CellExecutionError as error:
            reason = re.sub(r"\x1b\[[\d;]*m", "", error.evalue)
            raise InputError(f"a cell of the notebook failed: {error.ename}: {reason}") from None
