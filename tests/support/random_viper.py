"""Random viper and native functions, which use all that kernels do and more."""

import random
import re

# A capital letter stands for one of its choices. At the greatest depth, it is the first two.
GRAMMAR = {
    "K": "1; 0; 2; 3; 4; 7; 8; 31; 32; 127; 128; 255; 255; 256; 257; 510; 511; 65280; 65535; "
    "0xfffffff; 0x15555555; 0x3fffffff; 0x123456; -1; -2; -7; -8; -255; -256; -0x12345",
    "A": "+; -; +; -; *; &; |; ^",
    "R": "<; ==; <=; !=; >; >=",
    "H": "<<; >>",
    "D": "//; %",
    "P": "p32; p8; p16",
    "J": "1; 0; 2; 8; 31; 32; 33; 63; 64; 95; 300",
    "I": "P[J]; P[V & 63]; P[N & 63]; P[(V & 31) + J]",
    "N": "V; (K); V; V; I; I; I; int(N A N); int(N A N); (N A V); (V A N); (V A K); (V H J); "
    "(N H V); (V H (N & 15)); int(uint(N) >> J); int(uint(V) >> V); (V D (N | 1)); (V D (J + 1)); "
    "-(V + N); ~(V + N); (N & (V ^ -1)); (V or N); (V and N); (N if C else N); int(V R N)",
    "C": "V; V R V; N; N & K; V & N; N R 0; N R N; V R K; uint(N) R uint(N); (C and C); (C or C); "
    "not C",
    "O": "o; o.size; o[N]; o(); o(N, O); o.method(N, key=O); o((N, O), [O, 'text']); o + O; "
    "o(O, o.method(N)); o(O if C else o, N)",
    # Statements. `B` is an indented block, and `L` is one in a loop.
    "S": "V = N; I = N; V = N; I = N; V A= N; V = V; V, V = V, V; I = V; if C:B; if C:B; "
    "if C:B\nelse:B; if C:\n X; for count# in range(V & 3):L; "
    "count# = 3\nwhile count#:\n count# -= 1L",
}
WITH_OBJECTS = {
    "N": "; int(O); int(O)",
    "S": "; o = O; o.size = N; o[V] = O; o, extra = O\nV = int(extra); if C:\n raise o; if O:B; "
    "for o in O:L",
}


def random_function(seed, statements=4):
    chance = random.Random(seed)
    names = [f"v{number}" for number in range(chance.choice([1, 2, 4, 7, 14]))]
    grammar = GRAMMAR | {"V": "; ".join(names)}
    if seed % 2:
        grammar |= {letter: grammar[letter] + more for letter, more in WITH_OBJECTS.items()}
    if seed % 4 == 1:
        grammar["O"] += "; named; named(N)"  # a global

    def expand(text, depth, looping):
        def choose(found):
            letter = found[0]
            if letter in "BL":
                lines = "\nS" * chance.randint(1, 3)
                return expand(lines, depth - 1, looping or letter == "L").replace("\n", "\n ")
            if letter == "X":
                return chance.choice([f"return {names[-1]}", *["break", "continue"] * 2 * looping])
            choices = grammar[letter].split("; ")
            if letter in "INCOS":
                choices = choices[: None if depth > 0 else 2]
            deeper = depth if letter == "S" else depth - 1
            return expand(chance.choice(choices).replace("#", str(depth)), deeper, looping)

        return re.sub("[A-Z]", choose, text)

    given = chance.randint(1, min(4, len(names)))
    parameters = [f"{name}: int" for name in names[:given]]
    parameters += ["o", "p8: ptr8", "p16: ptr16", "p32: ptr32"]
    chance.shuffle(parameters)
    body = "".join(f"\n{name} = {chance.choice(['p32[J]', 'v0', 'K'])}" for name in names[given:])
    body += "\nS" * statements + "\nreturn " + " ^ ".join(names[::2])
    body = expand(body, 3, False).replace("\n", "\n ")
    if seed % 10 == 5:
        return f"@micropython.native\ndef f{seed}({', '.join(parameters)}, key=1):{body}\n"
    return f"@micropython.viper\ndef f{seed}({', '.join(parameters)}) -> int:{body}\n"
