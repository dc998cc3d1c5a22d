"""Which shape a section's name, or a supplier's word for it, stands for.

Four sizes describe a Z or a hat as well as a lipped channel, so only the words can tell them apart.
"""

import functools
import re
import unicodedata

CHANNEL = "C"
# Each shape with the words that mean it wherever they stand in a name.
_WORDS = {
    "Z": r"(ultra|multi|super|mega|lipped)?(zeds?|zees?|zetas?|zet)",
    "hat": r"(top)?hats?|omegas?|ω|furring|cartola|hut|topspan",
    "sigma": r"(ultra|multi|super|mega)?sigmas?|[σς∑]|multibeam",
    "U": r"tracks?|runners?|unlipped|plain channels?|upn|unp|upe|uap|pfc",
    "angle": r"(?<!lip )angles?|winkel|cantoneira|corniere",
    "box": r"box(ed)?|tubes?|tubular|hollow|pipe|rhs|shs|chs|hss",
    "I": r"ipe|ipn|hea|heb",
    "eaves beam": r"eaves? ?(beam|strut)s?",
}
# The letters that mean it beside the sizes. Of these, the first in a name counts.
_LETTERS = {
    CHANNEL: r"lipped u|u (enrijecido|lipped)|(c|cee|ce|cs|lc|ue)(?! ?(and |or )?z(?![a-z\d]))"
    r"|(?<=\d{3})s(?=\d{3})",
    "Z": r"z(?!n)[a-z]?|[clmsu]z",
    "hat": r"(hu|th)(?= ?\d)|(?<=\d{3})f(?=\d{3})",
    "U": r"(u|cu|uw|ud)(?= ?\d)|^u|(?<=\d )u$|(?<=\d{3})t(?=\d{3})|(?<=^\d{3} )t(?= ?\d{3})",
    "angle": r"^l(?= ?[\d ]+x)|(?<=\d)l[su](?=\d)|(?<=\d{3})l(?=\d{3})",
    "I": r"(ub|uc)(?= ?\d)",
}
_CHANNEL_WORDS = r"(lip(ped)? )?(channels?|c|cees?|с)|studs?|joists?|ceownik"
_ALONE = {"t": "U", "l": "angle", "i": "I", "h": "I"}  # in a name, these letters may mean anything
_FILLER = (
    r"(sections?|profil(e|es|s|o)?|perfil|shaped?|purlins?|girts?|rails?|columns?|rafters?|series|range|type"
    r"|steel|cold|formed|rolled|plus|single|pfetten?)"
)
# Zinc coatings, as in S350GD+Z, 200x65+Z275 and K200 Z275. After a C, any such mark is passed over.
_COATING = re.compile(
    r"(?<=\d)(gd|d) ?[+-]? ?z[amf]?\d*|\+ ?z[amf]?\d{2,3}\b"
    r"|(?P<sizes>([a-z][ -]?\d{3}|\dx\d).*?)[ (/,_-]z[amf]?(275|350|450|600)\b(?![.x/]\d|-\d+(?![\d.]*x))"
)


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text[:200]).lower().replace("×", "x")
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _spaced(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+|∑", text))


def _find(words: str, text: str) -> re.Match[str] | None:
    """As whole words, which digits may touch."""
    return re.search(rf"(?<![^\W\d])(?:{words}){_FILLER}?(?![^\W\d])", text)


@functools.lru_cache(maxsize=4096)
def shape_in_name(name: str) -> str:
    """CHANNEL, another shape, or "" for a name such as K200, which does not say."""
    text = _spaced(_COATING.sub(lambda mark: f"{mark['sizes'] or ''} ", _plain(name)))
    for shape, words in _WORDS.items():
        if _find(words, text):
            return shape
    found = {shape: at.start() for shape, letters in _LETTERS.items() if (at := _find(letters, text))}
    return min(found, key=found.__getitem__, default="")


@functools.lru_cache(maxsize=1024)
def shape_called(text: str) -> str | None:
    """The shape that words such as `Zed purlins` name; "" for a use, such as `purlin`; None if unknown."""
    words = " ".join(re.sub(rf"{_FILLER}\b", " ", _spaced(_plain(text))).split())
    if not words or words in _ALONE:
        return _ALONE.get(words, "")
    if re.fullmatch(rf"({_CHANNEL_WORDS})( ({_CHANNEL_WORDS}))?|{_LETTERS[CHANNEL]}", words):
        return CHANNEL
    for shape, spellings in _WORDS.items():
        if re.fullmatch(
            rf"(lipped |top )?({spellings}|{_LETTERS.get(shape, spellings)})( channels?)?", words
        ):
            return shape
    return None


def why_not_a_channel(shape: str) -> str:
    """Of another shape, or of a word for one that is not known."""
    if shape not in _WORDS:
        return f"its shape, `{shape}`, is not known to be a lipped channel (which is written C)"
    kind = {
        "U": "a U or track section",
        "angle": "an angle",
        "I": "an I section",
        "eaves beam": "an eaves beam",
    }
    return f"it is {kind.get(shape, f'a {shape} section')}, not a lipped channel"
