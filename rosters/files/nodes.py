"""BattleScribe's XML and New Recruit's JSON, parsed safely into the same tree of dictionaries."""

import io
import json
import re
from typing import Any
from xml.etree.ElementTree import ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from rosters.files.limits import CUT_OFF, MAX_DEPTH, MAX_NODES, TOO_DEEP
from rules.values import RuleError

Node = dict[str, Any]


def from_xml(content: str) -> tuple[str, Node]:
    """The root's tag, and the tree in New Recruit's shape: a plural element becomes a list."""
    stack: list[list[tuple[str, Any]]] = [[]]
    try:
        events = iterparse(io.StringIO(content.lstrip()), ("start", "end"), forbid_dtd=True)
        for seen, (event, element) in enumerate(events):
            tag = element.tag.rpartition("}")[2]
            if event == "start":
                if len(stack) == 1 and tag != "roster":
                    return tag, {}
                stack.append([])
                if len(stack) > MAX_DEPTH + 1:
                    raise RuleError(TOO_DEEP)
                if seen > 2 * MAX_NODES:
                    raise RuleError(f"This file has over {MAX_NODES:,} elements, which no roster does.")
                continue
            inner = stack.pop()
            if tag == "customNotes":
                value: Any = element.text or ""
            elif tag.endswith("s"):
                value = [child for _, child in inner]
            else:
                value = {**element.attrib, "$text": element.text or "", **dict(inner)}
            stack[-1].append((tag, value))
            element.clear()
    except DefusedXmlException as error:
        raise RuleError("This XML declares a document type or entities, which no roster does.") from error
    except RuleError:
        raise
    except (ParseError, ValueError, LookupError) as error:
        raise RuleError(f"This XML is broken ({error}). {CUT_OFF}") from error
    return stack[0][0]


def from_json(content: str) -> Any:
    bare = re.sub(r'"(?:[^"\\]++|\\.)*+"?|[^\[\]{}"]++', "", content, flags=re.DOTALL)
    depth = 0
    for bracket in bare:
        depth += 1 if bracket in "[{" else -1
        if depth > MAX_DEPTH:
            raise RuleError(TOO_DEEP)
    try:
        return json.loads(content)
    except ValueError as error:
        raise RuleError(f"This JSON is broken ({error}). {CUT_OFF}") from error


def children(node: Node, key: str) -> list[Node]:
    found = node.get(key)
    return [child for child in found if isinstance(child, dict)] if isinstance(found, list) else []


def string(node: Node, *keys: str) -> str:
    """The first of these that holds anything."""
    values = (node.get(key) for key in keys)
    return next((str(v).strip() for v in values if isinstance(v, str | int | float) and str(v).strip()), "")
