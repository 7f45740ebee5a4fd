"""Which of two Windows code pages a file is in. Detecting libraries need more than a few names."""

import logging
import re
from contextlib import suppress

CENTRAL, WESTERN = "cp1250", "cp1252"
# The letters of each language, beyond those of English. Letters of two languages are a misreading.
_ALPHABETS = {
    CENTRAL: "áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž ąćęłńóśźż áéíóöőúüű čćđšž ăâîşţ äöüßé",
    WESTERN: "àâæçéèêëîïôœùûüÿ áéíñóúüºª àáâãçéêíóôõúºª àèéìòù åæøé åäöé äöüßé áæðéíóöúýþ",
}
# What no language of that code page spells, or seldom.
_UNLIKELY = {
    CENTRAL: r"[^\W_aeiouyáéíóúýěů][čřćŕĺ][^\W_aeiouyáéíóúýěůl]|[^\Wr][ŕĺ]\b|\bĺ|ń[aeiou]|\Bičr|ăo"
    r"|ičc|ičm|ř ?\d|\bř\b|[^\Wdtnbpvfm]ě|ř[rnylg]",
    WESTERN: r"[aeiouyáéíóúý][øæ]|[øæè][aeiouáéíóúýìù]|\Bì\B|\b[èì]|ñ(?![aeiouáéíóú])"
    r"|\w[¹³¾¼£¥¿]\w|[£¥]\w",
}


def likeliest(data: bytes) -> str:
    """Central European, unless the words look better in the Western code page."""
    foreign = b" ".join({x for x in re.findall(rb"[\w\x80-\xff]+", data) if not x.isascii()})
    with suppress(UnicodeError):
        foreign.decode("utf-8")
        return "utf-8"
    central, western = (_oddities(foreign, page) for page in (CENTRAL, WESTERN))
    readings = {foreign.decode(page, "replace") for page in (CENTRAL, WESTERN)}
    if central == western and len(readings) > 1:
        logging.getLogger("calclib").warning(
            "calclib: warning: the file is read as Windows-1250, but could be Windows-1252; "
            "if a name comes out wrong, save it as CSV UTF-8"
        )
    return WESTERN if western < central else CENTRAL


def _oddities(data: bytes, page: str) -> int:
    text = data.decode(page, "replace").lower()
    count = 10 * text.count("\ufffd") + len(re.findall(_UNLIKELY[page], text))
    for word in set(re.findall(r"[^\W\d_²³¹¼½¾]+", text)):
        letters = {letter for letter in word if not letter.isascii()}
        count += not any(letters <= set(alphabet) for alphabet in _ALPHABETS[page].split())
    return count
