"""The C interface, which the build generates with cffi."""

from typing import Any

ffi: Any
lib: Any
