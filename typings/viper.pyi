"""Names that viper's compiler provides. A pointer is a type and a cast; `object` is any value."""

from typing import Any

object: Any
ptr8: Any
ptr16: Any
ptr32: Any
