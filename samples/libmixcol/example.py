# SPDX-License-Identifier: GPL-2.0
"""Call the installed libmixcol from Python, through ctypes."""

import ctypes

lib = ctypes.CDLL("libmixcol.so.1")
for function in (lib.mixcol_forward, lib.mixcol_inverse):
    function.argtypes = [ctypes.c_char_p, ctypes.c_char_p, ctypes.c_size_t]
    function.restype = None


def mix(data: bytes, inverse: bool = False) -> bytes:
    """Transform whole columns: every four bytes are one, top to bottom."""
    if len(data) % 4:
        raise ValueError(f"{len(data)} bytes are not whole columns of 4")
    out = ctypes.create_string_buffer(len(data))
    step = lib.mixcol_inverse if inverse else lib.mixcol_forward
    step(out, data, len(data) // 4)
    return out.raw


if __name__ == "__main__":
    mixed = mix(bytes.fromhex("db135345"))
    print("forward", mixed.hex(" "))
    print("and back", mix(mixed, inverse=True).hex(" "))
