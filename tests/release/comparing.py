"""Finds what a later version has lost or changed. Whatever it has added is allowed."""


def differences(old, new, place=""):
    """Where JSON data has changed. Objects may gain keys; lists must keep their length."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old:
            if key in new:
                yield from differences(old[key], new[key], f"{place} {key}")
            else:
                yield f"{place} {key} is gone".strip()
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from differences(*pair, f"{place} {index}")
    elif old != new:
        yield f"{place} was {old!r:.200} and is {new!r:.200}".strip()


def broken_promises(old, new, place=""):
    """Where an interface would fail an old caller.

    An interface is a tree of names. An input has the key `required`, and may have `choices`.
    """
    if not (isinstance(old, dict) and isinstance(new, dict)):
        yield from differences(old, new, place)
        return
    for key, before in old.items():
        if key == "required" and isinstance(before, bool):
            if new.get(key) and not before:
                yield f"{place} has become required".strip()
        elif key in new:
            yield from broken_promises(before, new[key], f"{place} {key}")
        elif key != "choices":  # Then any value is taken.
            yield f"{place} {key} is gone".strip()
    for key in sorted(new.keys() - old.keys()):
        if isinstance(new[key], dict) and new[key].get("required") is True:
            yield f"{place} {key} is new and required".strip()


def rest_interface(schema):
    """An OpenAPI schema as a tree for `broken_promises`, with its references followed."""
    components = schema["components"]["schemas"]

    def shape(node, is_input, within=()):
        if "$ref" in node:
            name = node["$ref"].rpartition("/")[2]
            return {} if name in within else shape(components[name], is_input, (*within, name))
        found = {}
        for part in (*node.get("allOf", ()), *node.get("oneOf", ()), *node.get("anyOf", ())):
            for key, value in shape(part, is_input, within).items():
                found[key] = found.get(key, {}) | value if isinstance(value, dict) else value
        if "type" in node:
            found["type"] = node["type"]
        if "enum" in node:
            found["choices"] = {str(value): {} for value in node["enum"]}
        if is_input and node.get("nullable"):
            found["may be null"] = True
        for key in ("items", "additionalProperties"):
            if isinstance(node.get(key), dict):
                found[key] = shape(node[key], is_input, within)
        for name, field in node.get("properties", {}).items():
            found[f".{name}"] = details = shape(field, is_input, within)
            if is_input:
                details["required"] = name in node.get("required", ())
            elif name in node.get("required", ()):
                details["always sent"] = True
        return found

    def bodies(message, is_input):
        content = message.get("content", {})
        return {kind: shape(body.get("schema", {}), is_input) for kind, body in content.items()}

    def operation(details):
        found = {}
        for each in details.get("parameters", ()):
            required = {"required": each.get("required", False)}
            found[f"{each['in']} {each['name']}"] = shape(each["schema"], True) | required
        if request := details.get("requestBody"):
            found["request"] = bodies(request, True) | {"required": request.get("required", False)}
        for status, response in details["responses"].items():
            found[status] = bodies(response, False)
        return found

    return {
        f"{method.upper()} {path}": operation(details)
        for path, methods in schema["paths"].items()
        for method, details in methods.items()
    }
