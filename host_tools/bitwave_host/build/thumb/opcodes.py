"""The 16-bit Thumb instructions that come in families, without their operands."""

# `op first, second`, with the second in bits 3 to 5. All but the last two set the flags N and Z.
ALU = {
    "and": 0x4000, "eor": 0x4040, "lsl": 0x4080, "lsr": 0x40C0, "asr": 0x4100, "tst": 0x4200,
    "neg": 0x4240, "cmp": 0x4280, "orr": 0x4300, "mul": 0x4340, "bic": 0x4380, "mvn": 0x43C0,
    "uxth": 0xB280, "uxtb": 0xB2C0,
}  # fmt: skip
# `op value, [base, offset]`, with the base in bits 3 to 5 and the offset above it.
BY_OFFSET = {
    "str": 0x6000, "ldr": 0x6800, "strb": 0x7000, "ldrb": 0x7800, "strh": 0x8000, "ldrh": 0x8800,
}  # fmt: skip
BY_REGISTER = {
    "str": 0x5000, "strh": 0x5200, "strb": 0x5400, "ldr": 0x5800, "ldrh": 0x5A00, "ldrb": 0x5C00,
}  # fmt: skip
# Flipping the lowest bit gives the opposite condition.
CONDITIONS = {
    "eq": 0, "ne": 1, "hs": 2, "lo": 3, "hi": 8, "ls": 9, "ge": 10, "lt": 11, "gt": 12, "le": 13,
}  # fmt: skip
