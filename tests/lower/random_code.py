"""Seeded random expressions over world.php.

`Reads` writes what PHP 8 runs natively. `Modelled` writes each expression twice: in qmark's syntax, and as its
definition in PHP 8, with a fresh variable for each step and no care for size.
"""
import random

VARIABLES = "$o = new Thing; $n = null; $f = false; $a = make('a'); $k = 'o'; $i = 1; unset($u, $r);"
YIELDS = ["o"] * 12 + ["n"] * 3 + ["a", "a", "f", "i", "missing", "boom"]


class Reads:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.breaks_lines = self.may_yield = False

    def pick(self, *choices):
        return self.random.choice(choices)

    def one_of(self, *makers):
        return self.pick(*makers)()

    def chance(self, share):
        return self.random.random() < share

    def name(self):
        return self.pick(*YIELDS)

    def effect(self):
        return f"say('e{self.random.randrange(100)}', '{self.name()}')"

    def operand(self, depth):
        if depth and self.chance(0.4):
            return self.expression(depth - 1)
        if self.may_yield and self.chance(0.4):
            return "(yield)"
        return self.pick(self.effect(), self.effect(), "new Thing", "$u", "$k", "1", "$o = null", "$o = new Thing")

    def key(self, depth):
        if depth and self.chance(0.15):
            return f"show({self.expression(depth - 1)})"
        return self.pick(f"'{self.name()}'", f"'{self.name()}'", self.effect(), "$k", "$u")

    def member(self, depth):
        if self.chance(0.8):
            return self.name()
        return self.pick("$k", "$$k" if self.chance(0.2) else "$k", f"{{{self.effect()}}}", f"{{{self.key(depth)}}}")

    def arguments(self, depth):
        arguments = [self.operand(depth) for _ in range(self.pick(0, 0, 1, 1, 2))]
        return f"({', '.join(arguments + ['...[1, 2]'] * self.chance(0.05))})"

    def root(self, depth, is_variable=False):
        variables = ["$o"] * 6 + ["$n", "$n", "$u", "$f", "$a['o']", "$a['n']", "$a['x']", "$u['x']", "$$k", "${'u'}",
                                  "$o->o", "$o->missing", "$_GET['x']"]
        if is_variable or self.chance(0.65):
            return self.pick(*variables)
        return self.pick("(new Thing)", "make('o')", "make('n')", "Thing::$s", "Thing::o()", "($o)", "($u)", "null",
                         "[new Thing][0]", f"({self.operand(depth)})")

    def link(self, depth, arrow):
        return self.one_of(lambda: f"{arrow}{self.member(depth)}",
                           lambda: f"{arrow}{self.pick(self.name(), self.name(), 'none', 'list')}",
                           lambda: f"{arrow}{self.member(depth)}{self.arguments(depth)}",
                           lambda: f"{arrow}{self.pick(self.name(), 'me')}{self.arguments(depth)}",
                           lambda: arrow + (f"bump({self.pick('$i', '$r', '$a[0]')})" if self.chance(0.3) else "o"))

    def other_link(self, depth):
        return self.one_of(*[lambda: self.link(depth, "->")] * 5, *[lambda: f"[{self.key(depth)}]"] * 3,
                           lambda: self.pick("->me()::$s", "->me()::$t", f"->me()::o{self.arguments(depth)}"),
                           lambda: self.pick("->me()()", "->me()()", "->me()::C[0]"))

    def chain(self, depth, in_string=False):
        code = self.root(depth, in_string)
        count = self.pick(1, 1, 2, 2, 3, 4, 6)
        surely_nullsafe = self.random.randrange(count)
        for position in range(count):
            if self.breaks_lines and self.chance(0.4):
                code += "\n"
            is_nullsafe = position == surely_nullsafe or self.chance(0.4) or code.strip() == "null"
            code += self.link(depth, "?->") if is_nullsafe else self.other_link(depth)
            if not in_string and self.chance(0.07):
                code = f"({code})"
        return code

    def fetch(self, depth):
        """A chain that `isset` takes."""
        return self.chain(depth) + self.pick(f"->{self.member(depth)}", f"?->{self.member(depth)}", "?->o",
                                             "->me()::$s", f"[{self.key(depth)}]")

    def string(self, depth):
        parts = [self.one_of(lambda: f"{{{self.chain(depth, in_string=True)}}}",
                             lambda: f"{{{self.chain(depth, in_string=True)}}}",
                             lambda: f"{self.pick('$o', '$n', '$u')}?->{self.name()}{self.pick(' ', '()', '[0]', '.')}",
                             lambda: self.pick("{$o}", "{$u}", " text ", "\\$", "\\\\", "$ "))
                 for _ in range(self.pick(1, 2, 2, 3, 4))]
        return f'"{"".join(parts)}"' if self.chance(0.7) or depth < 2 else f'<<<TEXT\n{"".join(parts)}\nTEXT\n'

    def expression(self, depth):
        def chain():
            return self.chain(depth)

        return self.one_of(
            chain, chain, chain, chain,
            lambda: f"isset({self.fetch(depth)})",
            lambda: f"isset({', '.join(self.pick(self.fetch(depth), '$o', '$o->o') for _ in range(3))})",
            lambda: f"empty({chain()})",
            lambda: f"({chain()} ?? {self.pick(self.effect(), chain())})",
            lambda: f"({self.fetch(depth)} ?? 'else')",
            lambda: self.string(depth),
            lambda: f"{self.pick('!', '(bool) ', '@', '(array) ')}{chain()}",
            lambda: f"({chain()} {self.pick('=== null ||', '&&', 'or', '?:', '.')} {chain()})",
            lambda: f"({chain()} ? {chain()} : {chain()})",
            lambda: f"[{chain()}, {chain()}]",
            lambda: self.one_of(lambda: f"by_reference({chain()}?->{self.pick('o', 'o()', 'n()')})",
                                lambda: f"$o->bump({chain()}?->{self.pick('o', 'o()', 'n()')})",
                                lambda: f"($o instanceof {self.pick('$o', '$n')}?->{self.pick('o', 'n', 'o?->o')}::$t)",
                                lambda: f"(new {self.pick('$o', '$n')}?->o::$t{self.arguments(depth)})"))

    def body(self):
        """Statements that print an expression's value, in one of the places where it can stand."""
        self.breaks_lines, self.may_yield = self.chance(0.2), self.chance(0.1)
        if self.may_yield:
            return f"echo show(drain((function () {{ {VARIABLES} yield; return {self.expression(2)}; }})()));"
        return self.one_of(*[lambda: f"echo show({self.expression(2)});"] * 4,
                           lambda: f"echo show((fn() => {self.expression(2)})());",
                           lambda: f"$v = {self.expression(2)}; echo 'then ', show($v);",
                           lambda: f"{self.chain(2)}?->{self.name()}(); echo 'then';",
                           lambda: f"if ($k) {self.chain(2)}{self.other_link(1)}; else echo 'else';",
                           lambda: f"if ({self.expression(2)}) echo 'yes'; else echo 'no';")


class Modelled(Reads):
    """Each method named `paired_…` returns the code and its model."""

    def __init__(self, seed, mode, ternary):
        super().__init__(seed)
        self.mode, self.ternary, self.steps = mode, ternary, 0

    def step(self):
        self.steps += 1
        return f"$step{self.steps}"

    def unless_null(self, value, use, otherwise="null"):
        step = self.step()
        return f"(({step} = {value}) === null ? {otherwise} : {use(step)})"

    def if_not_null(self, value, use):
        step = self.step()
        return f"if (({step} = {value}) !== null) {use(step)}"

    def paired_operand(self, depth):
        if depth and self.chance(0.35):
            return self.paired(depth - 1)
        return (self.pick(self.effect(), self.effect(), "new Thing", "$u", "$k", "2", "null"),) * 2

    def paired_links(self, depth, count):
        """Each link is its kind, its code and its model, without the `?`."""
        links = []
        for _ in range(count):
            code, model = self.paired_operand(depth)
            name, key, dynamic = self.name(), self.key(0), f"{{{self.effect()}}}"
            call = ("->" + name + "(%s)", "->" + dynamic + "(%s)")[self.chance(0.15)]
            links.append(self.pick(("call", call % code, call % model), ("call", call % code, call % model),
                                   ("property", f"->{name}", f"->{name}"), ("index", f"[{key}]", f"[{key}]")))
        return links

    def read_model(self, receiver, links, nullsafe, is_quiet, finish, guard):
        """The definition, link by link. `finish` makes the rest from the last receiver."""
        if not links:
            return finish(receiver)
        (kind, _, link), rest = links[0], links[1:]

        def go_on(value):
            return self.read_model(value, rest, nullsafe[1:], is_quiet, finish, guard)

        if not nullsafe[0]:
            return go_on(receiver + link)
        if kind == "call" and self.mode != "full":
            name, _, arguments = link[2:].partition("}" if link[2] == "{" else "(")
            on_null = f"ignore({name[1:]}, {arguments[1:]}" if link[2] == "{" else f"ignore({arguments}"
            return go_on("same" + self.unless_null(receiver, lambda step: f"take({step}){link}",
                                                   on_null if self.mode == "eager" else "null"))
        is_variable = receiver in ("$o", "$n", "$u")
        if is_quiet and all(kind != "call" for kind, _, _ in (rest if is_variable else links)):
            receiver += " ?? null"
        return guard(receiver, lambda step: go_on(f"take({step}){link}"))

    def paired_chain(self, depth, is_quiet=False, finish=lambda value: value, end=(), guard=None):
        root = self.pick("$o", "$o", "$o", "$n", "$u", "make('o')", "$a['o']", "$a['x']", "$o->o", "Thing::$s")
        links = self.paired_links(depth, self.pick(0, 1, 1, 2, 3) if end else self.pick(1, 2, 3, 4))
        nullsafe = [self.chance(0.5) and (kind != "property" or self.mode == "full") for kind, _, _ in links]
        links += [(kind, code, code) for kind, code, _ in end]
        nullsafe += [is_nullsafe for _, _, is_nullsafe in end]
        code = root + "".join("?" * is_nullsafe + link for (_, link, _), is_nullsafe in zip(links, nullsafe))
        return code, self.read_model(root, links, nullsafe, is_quiet, finish, guard or self.unless_null)

    def fetches(self):
        return self.pick("->number", "->none", f"->{self.name()}", f"->{{{self.effect()}}}", "->$k", "->o->number",
                         f"->list[{self.key(0)}]", f"->list['n'][{self.key(0)}]", f"->o[{self.key(0)}]")

    def coalescing_model(self, receiver, fetches, value):
        """PHP's own ??= may run a call in its target twice."""
        step = self.step()
        return f"[({step} = {receiver}) === null, {step}{fetches} ??= {value}, {step} = null][1]"

    def paired_write(self, depth, is_statement=False):
        code, model = self.paired_operand(depth)
        form = self.pick("%s = {}", "%s = {}", "%s += {}", "%s .= {}", "%s ??= {}", "%s ??= {}", "%s++", "--%s",
                         "%s = &$i")
        fetches = self.fetches()
        call = self.pick(*[("call", "->o()", True), ("call", "->me()", True)], *[None] * 4 * (self.mode == "full"))

        def write(target):
            if "??=" not in form:
                return (form % target).replace("{}", model)
            return self.coalescing_model(target.removesuffix(fetches), fetches, model)

        end = [call, ("property", fetches, False)] if call else [("property", fetches, True)]
        target, whole = self.paired_chain(depth, "??=" in form, write, end, self.if_not_null if is_statement else None)
        code = (form % target).replace("{}", code)
        return (code, whole) if is_statement else (f"({code})", f"({whole})")

    def paired_coalescing_assignment(self, depth):
        code, model = self.paired_operand(depth)
        target = self.pick("$u", "$k", f"$a[{self.key(0)}]", f"$r[{self.key(0)}][{self.key(0)}]", "Thing::$s", "$$k",
                           "${say('name', 'r')}", "$o::${say('name', 's')}", "$o" + self.fetches(),
                           "$o" + self.fetches(), "Thing::$t::$s")
        return f"({target} ??= {code})", f"({target} ??= {model})"

    def paired_cast(self, depth):
        code, model = self.paired_operand(depth)
        cast = self.pick("int", "bool", "float", "string", "array", "object")
        return f"(?{cast}) {code}", self.unless_null(model, lambda step: f"({cast}) take({step})")

    def paired_ternaries(self, depth):
        def operand():
            truth = (f"say('t{self.random.randrange(100)}', {self.pick(0, 0, 1, 2, 'null')})",) * 2
            return self.paired_operand(depth) if self.chance(0.3) else truth

        operands = [operand() for _ in range(self.pick(2, 3, 3, 4, 5))]
        signs = [("?:", "?:") if self.chance(0.3) else tuple(f"? {text} :" for text in operand()) for _ in operands[1:]]
        code = operands[0][0] + "".join(f" {sign} {text}" for (sign, _), (text, _) in zip(signs, operands[1:]))
        if self.ternary == "left":
            model = operands[0][1]
            for (_, sign), (_, text) in zip(signs, operands[1:]):
                model = f"({model} {sign} {text})"
        else:
            model = operands[-1][1]
            for (_, sign), (_, text) in reversed(list(zip(signs, operands))):
                model = f"({text} {sign} {model})"
        return f"({code})", model

    def paired_default(self, depth):
        code, model = self.paired_chain(depth, True, lambda value: f"({value} ?? null)")
        return f"({code} ?? 'else')", f"({model} ?? 'else')"

    def paired(self, depth):
        return self.pick(self.paired_write, self.paired_write, self.paired_write, self.paired_chain, self.paired_chain,
                         self.paired_default, self.paired_coalescing_assignment, self.paired_cast,
                         self.paired_ternaries)(depth)

    def paired_body(self):
        state = "echo show([$a, $i, $r ?? 0, $u ?? 0, Thing::$s]);"
        if self.chance(0.2):
            return tuple(f"{code}; {state}" for code in self.paired_write(2, is_statement=True))
        return tuple(f"echo show({code}); {state}" for code in self.paired(2))
