"""The library's public names, with their signatures and docstrings, as Python itself holds them."""

import ast
import inspect
import re
from collections.abc import Callable, Iterator
from functools import cached_property
from importlib import import_module
from itertools import pairwise
from typing import Any, NamedTuple

PUBLIC_MODULES = (
    "rket",
    "rket.analysis",
    "rket.analysis.formats",
    "rket.analysis.geometry",
    "rket.report",
)
_LONGEST_LINE = 80
_MODULE_PREFIX = re.compile(r"\b(?:[a-z_][a-z_0-9]*\.)+(?=[A-Za-z])")


class Described(NamedTuple):
    """A public name or member. `signature` is what follows its name, and `doc` may be empty."""

    name: str
    kind: str
    signature: str
    doc: str
    members: tuple["Described", ...] = ()


def described_module(name: str) -> Described:
    """Return a module, whose members are the names in its `__all__`."""
    module = import_module(name)
    names = sorted(module.__all__, key=str.casefold)
    members = tuple(_described(each, getattr(module, each)) for each in names)
    return Described(name, "module", "", _docstring(module), members)


def _described(name: str, value: Any) -> Described:
    if not inspect.isclass(value):
        return Described(name, "function", _signature(value), _docstring(value))
    if issubclass(value, BaseException):
        return Described(name, "exception", f"({value.__bases__[0].__name__})", _docstring(value))
    # A dataclass or a named tuple with no docstring is given its own signature as one.
    doc = inspect.cleandoc(value.__doc__ or "")
    doc = "" if doc.startswith(f"{value.__name__}(") else doc
    # A class with `parse` is made by that, and its constructor takes an internal type.
    is_called = not inspect.isabstract(value) and not hasattr(value, "parse")
    signature = _signature(value).removesuffix(" -> None") if is_called else ""
    return Described(name, "class", signature, doc, tuple(_members(value)))


def _members(owner: type) -> Iterator[Described]:
    """Yield the public fields, methods and properties, own and inherited, in source order."""
    ours = [base for base in owner.__mro__ if base.__module__.partition(".")[0] == "rket"]
    for base in ours:
        yield from _fields(base)
    for name in dict.fromkeys(name for base in ours for name in vars(base)):
        if name.startswith("_"):
            continue
        member = inspect.getattr_static(owner, name)
        # A member that overrides another may leave its description to that one.
        doc = next(filter(None, (_docstring(vars(base).get(name)) for base in ours)), "")
        if isinstance(member, property | cached_property):
            getter: Any = member.fget if isinstance(member, property) else member.func
            returned = _annotation(inspect.signature(getter).return_annotation)
            yield Described(name, "property", returned and f": {returned}", doc)
        elif isinstance(member, classmethod | staticmethod):
            yield Described(name, "class method", _signature(getattr(owner, name)), doc)
        elif inspect.isfunction(member):
            yield Described(name, "method", _signature(member), doc)


def _fields(owner: type) -> Iterator[Described]:
    """Yield the fields with a docstring below them. The class's own describes the others."""
    if not inspect.get_annotations(owner):
        return
    definition: Any = ast.parse(inspect.getsource(owner)).body[0]
    for field, following in pairwise(definition.body):
        match field, following:
            case ast.AnnAssign(ast.Name(name), kind), ast.Expr(ast.Constant(str(doc))):
                if not name.startswith("_"):
                    yield Described(name, "field", f": {ast.unparse(kind)}", inspect.cleandoc(doc))


def _docstring(value: Any) -> str:
    return "" if value is None else inspect.cleandoc(value.__doc__ or "")


def _signature(function: Callable[..., Any]) -> str:
    """Write a signature as its source would: no `self`, no modules, no addresses in memory.

    A long one has a line for each parameter.
    """
    signature = inspect.signature(function)
    shown = [
        parameter.replace(
            annotation=_verbatim(_annotation(parameter.annotation)),
            default=_verbatim(_default(parameter.default)),
        )
        for parameter in signature.parameters.values()
        if parameter.name != "self"
    ]
    returned = _verbatim(_annotation(signature.return_annotation))
    text = str(inspect.Signature(shown, return_annotation=returned))
    if len(text) > _LONGEST_LINE:
        for parameter in map(str, shown):
            text = re.sub(rf"(?:(?<=^\()|(?<=,) )(?={re.escape(parameter)})", "\n    ", text)
    return text


def _annotation(annotation: Any) -> str:
    if annotation is inspect.Parameter.empty:
        return ""
    text = annotation if isinstance(annotation, str) else inspect.formatannotation(annotation)
    return _MODULE_PREFIX.sub("", re.sub(r"ForwardRef\('(.*?)'[^)]*\)", r"\1", text))


def _default(value: Any) -> str:
    if value is inspect.Parameter.empty:
        return ""
    text = value.__name__ if callable(value) else repr(value)
    return "…" if text.startswith("<") else text


class _Verbatim(str):
    """Text that `inspect` prints without quotation marks."""

    __repr__ = str.__str__


def _verbatim(text: str) -> Any:
    return _Verbatim(text) if text else inspect.Parameter.empty
