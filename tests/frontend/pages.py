"""Read a served page as a browser would."""

from html.parser import HTMLParser

_TICKED = ("checkbox", "radio")


class _Form(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self._select = {}, None

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "input" and "name" not in given:
            return
        if tag == "select":
            self._select = None if "disabled" in given else given["name"]
        elif tag == "option" and self._select and "selected" in given:
            self.values[self._select] = [given["value"]]
        elif tag == "input" and "disabled" not in given and (given["type"] not in _TICKED or "checked" in given):
            self.values.setdefault(given["name"], []).append(given.get("value", "on" * (given["type"] == "checkbox")))


def form_values(response):
    """What the page's form would send if nothing were touched."""
    form = _Form()
    form.feed(response.text)
    return form.values


def resend(client, path, changes=(), without=()):
    """Open a form, change some fields, remove the rows whose names start so, and save."""
    values = form_values(client.get(path)) | dict(changes)
    return client.post(path, {name: value for name, value in values.items() if not name.startswith(tuple(without))})
