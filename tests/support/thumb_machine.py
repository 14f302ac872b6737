"""Runs a viper function's Thumb code on Unicorn's Cortex-M0, and records all that it does.

The runtime's functions are stubs that follow from the seed, and spoil all that the real ones may.
They are written from py/nativeglue.h, and share nothing with the code under test.
"""

import random
import struct
from functools import cache

import numpy as np
import unicorn
from unicorn import arm_const as arm

CODE, STUBS, TABLES, STACK, DATA = (0x1100_0000 + 0x0123_0000 * n for n in range(5))
END, TOP = STUBS + 0x800, STACK + 0x800
FUNCTION, CONTEXT, OBJECTS, ROUTINES, GIVEN, NAMES = (TABLES + 0x400 * n for n in range(6))
AREA = 0x4000  # bytes of each kind of data
R = [getattr(arm, f"UC_ARM_REG_R{number}") for number in range(13)]
SP, LR, PC = arm.UC_ARM_REG_SP, arm.UC_ARM_REG_LR, arm.UC_ARM_REG_PC
WORD = 0xFFFFFFFF
FALSE, TRUE = 14, 30
MOST_EVENTS = 120

# The table from its fourth entry on, with each function's number of arguments.
SIGNATURES = """from_obj:2 to_obj:2 swap_globals:1 load_name:1 load_global:1 build_class:0
load_attr:2 load_method:3 load_super:2 store_name:2 store_global:2 store_attr:3 subscr:3 is_true:1
unary:2 binary:3 tuple:2 list:2 dict:1 set:2 store_set:2 append:2 store_map:3 make_function:3 call:3
call_method:3 call_var:3 getiter:2 iternext:1 nlr_push:1 nlr_pop:0 raise:1 import_name:3
import_from:2 import_all:1 slice:3 unpack:3 unpack_ex:3 delete_name:1 delete_global:1 closure:3
check_arguments:3 setup:4 divide:2 modulo:2"""
RUNTIME = dict(enumerate((entry.split(":") for entry in SIGNATURES.split()), 3))
# For those whose last argument is an address: the words there that they read, and that they write.
ON_STACK = {
    "load_method": lambda *_: (0, 2),
    "tuple": lambda n, _: (n, 0),
    "list": lambda n, _: (n, 0),
    "call": lambda _, n, __: ((n & 255) + 2 * (n >> 8),) * 2,
    "call_method": lambda n, keywords, _: (2 + n + 2 * keywords,) * 2,
    "getiter": lambda *_: (0, 4),
    "iternext": lambda _: (4, 4),
    "nlr_push": lambda _: (0, 19),
    "unpack": lambda _, n, __: (0, n),
}
NEVER_RAISE = ("nlr_push", "nlr_pop", "divide", "modulo", "to_obj")


def signed(word):
    return word - (word >> 31 << 32)


@cache
def data(seed):
    """Areas of small words, as in a state array, then of sparse bytes, then of any bytes."""
    chance = np.random.default_rng(seed)
    words = chance.integers(0, [2, 4, 9, 40][seed % 4], AREA // 2, dtype="<u4")
    noise = chance.integers(0, 256, (2, AREA), dtype="u1")
    noise[0] *= chance.random(AREA) < 0.2
    return words.tobytes() + noise.tobytes()


class Machine:
    def __init__(self, code, offset=0):
        self.start = CODE + offset
        self.cpu = cpu = unicorn.Uc(unicorn.UC_ARCH_ARM, unicorn.UC_MODE_THUMB)
        cpu.ctl_set_cpu_model(arm.UC_CPU_ARM_CORTEX_M0)
        for start, size in (CODE, 0x10000), (STUBS, 0x1000), (TABLES, 0x2000), (STACK, 0x1000):
            cpu.mem_map(start, size)
        cpu.mem_map(DATA, 4 * AREA)
        cpu.mem_write(self.start, code)
        cpu.mem_write(STUBS, b"\x70\x47" * 0x100)  # bx lr
        self.put(FUNCTION, [0, CONTEXT, 0x7770])
        self.put(CONTEXT, [0, 0x6660, NAMES, OBJECTS])
        self.put(OBJECTS, [ROUTINES, *range(0x5000, 0x53F0, 4)])
        self.put(ROUTINES, [6, FALSE, TRUE, *(STUBS + 2 * number + 1 for number in RUNTIME)])
        cpu.mem_write(NAMES, struct.pack("<1024H", *range(1024)))
        cpu.hook_add(unicorn.UC_HOOK_CODE, self.called, begin=STUBS, end=STUBS + 0x200)
        cpu.hook_add(unicorn.UC_HOOK_MEM_WRITE, self.stored, begin=DATA, end=DATA + 4 * AREA)

    def put(self, address, words):
        self.cpu.mem_write(address, struct.pack(f"<{len(words)}I", *words))

    def get(self, address, count):
        return struct.unpack(f"<{count}I", self.cpu.mem_read(address, 4 * count))

    def note(self, *event):
        self.events.append(event)
        if len(self.events) >= MOST_EVENTS:
            self.cpu.emu_stop()

    def stored(self, cpu, access, address, size, value, _):
        self.note("store", address, size, value & (1 << 8 * size) - 1)

    def an_object(self):
        """A small integer, or the address of something else."""
        value = self.chance.randrange(self.chance.choice([2, 5, 20, 300]))
        return value * 2 + 1 if self.chance.random() < 0.8 else 0x4000 + value * 4

    def answer(self, name, a=0, b=0, *_):
        match name:
            case "from_obj" if b < 4:
                return self.chance.randrange(2 if b == 1 else 30)
            case "from_obj":
                area = self.chance.choice([0.5, 1, 1.5, 1, 1, 2.5] if b == 7 else [1, 2.5, 3.5])
                self.pointer = DATA + int(area * AREA) + self.chance.randrange(-256, 256) * 4
                return self.pointer
            case "divide" | "modulo" if b:
                return divmod(signed(a), signed(b))[name == "modulo"] & WORD
            case "is_true":
                return self.chance.randrange(2)
            case "iternext" if self.chance.random() < 0.3:
                return 0
            case "nlr_push":
                return 0
        return self.an_object()

    def serve(self, name, arguments):
        """What a function of the runtime returns; None if it raises."""
        match name, arguments:
            # Converting a small integer does nothing else, so it is no event.
            case "to_obj", [value, 2]:
                return value * 2 + 1 & WORD
            case "from_obj", [value, 2 | 3] if value & 1:
                return signed(value) >> 1 & WORD
            # Nor is comparing identities, or what is then done with the bool.
            case "binary", [7, a, b]:
                return TRUE if a == b else FALSE
            case "unary", [3, value] if value in (FALSE, TRUE):
                return TRUE if value == FALSE else FALSE
            case "is_true", [value] if value in (FALSE, TRUE):
                return int(value == TRUE)
            # A global is an attribute of the function's module, whoever's globals are current.
            case "swap_globals", _:
                return 0
            case "load_global", _:
                name, arguments = "load_attr", [CONTEXT, *arguments]
            case "setup", [state, *given]:  # two words are read, and the locals follow five
                function, _, _, count = self.get(state, 4)
                self.put(state + 4, [self.an_object() for _ in range(4 + count)])
                arguments = [function, count, *given]
        if name in ON_STACK:
            reads, writes = ON_STACK[name](*arguments)
            address = arguments.pop()
            arguments += self.get(address, reads) if reads else []
            if writes:
                self.put(address, [self.an_object() for _ in range(writes)])
        self.note(name, *arguments)
        if name == "call":  # which may write to any buffer, such as the one last pointed into
            self.put(self.pointer, [self.chance.randrange(4)])
        if name == "nlr_push":
            registers = {each: self.cpu.reg_read(each) for each in (*R[4:12], SP, LR)}
            self.handler = address, self.get(address, 19), registers
        elif name == "nlr_pop":
            self.pop_handler()
        elif name in ("raise", "check_arguments"):
            return None
        if name not in NEVER_RAISE and self.chance.random() < 0.01:
            return None
        return self.answer(name, *arguments)

    def pop_handler(self):
        (address, contents, registers), self.handler = self.handler, None
        self.note("the handler's buffer is whole", self.get(address, 19) == contents)
        return address, registers

    def called(self, cpu, address, size, _):
        name, count = RUNTIME[(address - STUBS) // 2]
        result = self.serve(name, [cpu.reg_read(each) for each in R[: int(count)]])
        sp = cpu.reg_read(SP)
        if sp % 8:
            self.note("the stack is not aligned")
        if result is None and self.handler:
            buffer, registers = self.pop_handler()
            self.put(buffer + 4, [0xE0E0])
            for register, value in registers.items():
                cpu.reg_write(register, value)
            result = 1
        elif result is None:
            self.note("raised")
            cpu.emu_stop()
            return
        cpu.mem_write(sp - 64, self.junk.randbytes(64))
        cpu.reg_write(R[0], result)
        for register in *R[1:4], R[12]:
            cpu.reg_write(register, self.junk.getrandbits(32))
        cpu.reg_write(arm.UC_ARM_REG_APSR_NZCV, self.junk.getrandbits(4) << 28)

    def run(self, arguments, seed, instructions, junk=0):
        """The events of one call. It may be cut short, by a wild pointer or a limit."""
        cpu = self.cpu
        self.chance, self.junk = random.Random(seed), random.Random(junk)
        self.events, self.handler, self.pointer = [], None, DATA
        stack = self.junk.randbytes(0x1000)
        cpu.mem_write(STACK, stack)
        cpu.mem_write(DATA, data(seed % 32))
        self.put(GIVEN, [self.an_object() for _ in range(arguments)])
        kept = [self.junk.getrandbits(32) for _ in R[4:12]]
        values = [FUNCTION, arguments, 0, GIVEN, *kept, 0, TOP, END + 1]
        for register, value in zip((*R, SP, LR), values, strict=True):
            cpu.reg_write(register, value)
        try:
            cpu.emu_start(self.start + 1, END, count=instructions)
        except unicorn.UcError:
            return self.events[:MOST_EVENTS]
        if cpu.reg_read(PC) == END:
            restored = [cpu.reg_read(each) for each in (*R[4:12], SP)] == [*kept, TOP]
            untouched = cpu.mem_read(TOP, 0x800) == stack[0x800:]
            self.note("returned", cpu.reg_read(R[0]), restored, untouched)
        return self.events[:MOST_EVENTS]
