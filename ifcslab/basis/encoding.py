"""Which encoding a file that people saved is in. The basis and the model are both read by it."""

import codecs
import re
from collections.abc import Sequence

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

# Each Windows code page, with what ordinary text looks like in it.
_CODE_PAGES = {
    "cp1252": re.compile(
        r"(?<![^\x00-\x7f])(?:[À-ÿŒœŠšŽž²³°·µ±§€©®™£¥¡¿´•…–—‘’“”„«»½¼¾ºª\xa0]"
        r"|(?<=[A-Za-z])[À-ÿ]{2,3}|[À-ÿ]{2}(?=[a-z]))(?![^\x00-\x7f])"
    ),
    "cp1251": re.compile(r"(?<![^\W\d_])(?:[А-ЯЁа-яё][а-яё]+|[А-ЯЁ]{2,})(?![^\W\d_])|[№«»°–]"),
    "cp932": re.compile(r"[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]|(?:[ｦ-ﾝ][ﾞﾟ]?)+(?![^\0-~])"),
    "gbk": re.compile(r"[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]"),
}
# The bytes that lead each code page's everyday characters; other pairs decode, but are rare.
_EVERYDAY = {"cp932": (range(0x81, 0x99), range(0xA6, 0xE0)), "gbk": (range(0xA1, 0xD8),)}
_WESTERN_LEAD = 0.15  # Latin-1 is what IFC prescribes, so another page must read clearly better
_ASCII = bytes(range(128))


def wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, by the byte-order mark or the zero bytes of its Latin letters."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:200]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if min(even, odd) < len(head) // 20 + 1 and max(even, odd) > len(head) // 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def narrow_encoding(samples: Sequence[bytes]) -> str:
    """UTF-8 if the samples are valid in it, else the code page in which they read best."""
    data = b" ".join(samples)
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return max(_CODE_PAGES, key=lambda page: _legibility(data[:200_000], page))
    return "utf-8"


def _legibility(data: bytes, page: str) -> float:
    """The share of the non-ASCII bytes that make ordinary text in this code page."""
    text = data.decode(page, errors="replace")
    ordinary = "".join(_CODE_PAGES[page].findall(text))
    if page in _EVERYDAY:
        ordinary = "".join(c for c in ordinary if _everyday(c.encode(page), page))
    share = _high(ordinary.encode(page)) / max(1, _high(data))
    if page == "cp1252":
        return share + _WESTERN_LEAD
    # Half-width katakana are single bytes that nearly any legacy text would also decode as.
    return share - 0.01 * bool(re.search("[ｦ-ﾟ]", ordinary))


def _everyday(character: bytes, page: str) -> bool:
    lead = any(character[0] in leads for leads in _EVERYDAY[page])
    return lead and (page != "gbk" or character[-1] >= 0xA1)


def _high(data: bytes) -> int:
    return len(data.translate(None, _ASCII))
