"""What programs can rely on, found from outside: public names, the command's flags and the Cython declarations."""

import inspect
import io
import re
from contextlib import redirect_stdout, suppress
from dataclasses import fields, is_dataclass
from importlib import import_module, metadata
from pathlib import Path

import swo

MODULES = ("swo", "swo.plot", "swo.prioritizers", "swo.testing")
COMMANDS = ("", "solve", "check", "template", "demo")
DECLARATION_FILES = ("core.pxd", "arena.pxd", "budget.pxd", "rng.pxd")


def run_command(*arguments):
    """Its status and its output."""
    (script,) = metadata.entry_points(group="console_scripts", name="swo")
    status = 0
    with redirect_stdout(io.StringIO()) as output, suppress(SystemExit):
        status = script.load()(list(map(str, arguments)))
    return status, output.getvalue()


def names():
    """{dotted name: its parameters, or None if it is not called}."""
    found = {}
    for module in map(import_module, MODULES):
        for name in module.__all__:
            item = getattr(module, name)
            found[f"{module.__name__}.{name}"] = _parameters(item)
            for member in _members(item) if inspect.isclass(item) else ():
                found[f"{module.__name__}.{name}.{member}"] = _parameters(getattr(item, member, None))
    return found


def bases():
    """The standard types that each class can be caught or used as."""
    classes = {name: item for name in swo.__all__ if inspect.isclass(item := getattr(swo, name))}
    found = {
        name: [base.__name__ for base in item.__mro__[1:-1] if base.__module__ in ("builtins", "collections.abc")]
        for name, item in classes.items()
    }
    return {name: listed for name, listed in found.items() if listed}


def flags(command):
    """Each flag, with " VALUE" if it takes one, and once more with each of its choices."""
    _, text = run_command(*command.split(), "--help")
    found = []
    for flag, value in re.findall(r"^  (?:-\w, )?(--[\w-]+)(?: (\S+))?", re.sub(r"\x1b\[[\d;]*m", "", text), re.M):
        found.append(f"{flag} VALUE" if value else flag)
        found += [f"{flag} {choice}" for choice in value[1:-1].split(",") if value.startswith("{")]
    return found


def declarations(file):
    """One a line, without comments or the bodies of inline functions. Members follow their owner's name."""
    text = re.sub(r"#.*", "", Path(swo.__file__).with_name(file).read_text())
    text = re.sub(r"\s+\)", ")", re.sub(r"\(\s+", "(", text))
    found, owner = [], ""
    for line in filter(str.strip, text.splitlines()):
        words = " ".join(line.split())
        if not line.startswith(" "):
            owner = words
            found += [words] * ("import " not in words)
        elif not owner.startswith("cdef inline") and not re.search(r" _\w+$", words):
            found.append(f"{owner} {words}")
    return found


def _members(owner):
    ours = [base for base in owner.__mro__ if base.__module__.startswith("swo")]
    members = {name for base in ours for name in (*vars(base), *inspect.get_annotations(base))}
    members |= {field.name for field in fields(owner)} if is_dataclass(owner) else set()
    return sorted(name for name in members if not name.startswith("_"))


def _parameters(item):
    """With their defaults and without types. "* " marks one that is only taken by name."""
    if not callable(item) or (inspect.isclass(item) and issubclass(item, Exception)):
        return None
    signature = inspect.signature(item)
    bare = [each.replace(annotation=each.empty) for each in signature.parameters.values() if each.name[0] != "_"]
    spelled = {inspect.Parameter.POSITIONAL_ONLY: "{} /", inspect.Parameter.KEYWORD_ONLY: "* {}"}
    return [spelled.get(each.kind, "{}").format(each) for each in bare]
