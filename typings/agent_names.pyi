"""What is already imported in the namespace that the host's `onboard` scripts run in."""

from typing import Any

gc: Any
time: Any
