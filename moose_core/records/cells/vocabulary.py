"""The words of headings in Norwegian, Swedish and English, and what each one says."""

import re
import unicodedata
from functools import lru_cache

Tags = frozenset[str]

# Spelled as `fold` leaves them. Compounds of two listed words (oksekalv) need no entry.
_WORDS = {
    "year": "ar aar year years yr season seasons sesong sasong arstall artal intervall",
    "date": "date dato datum period periode tid",
    "code": "nr no nummer number kode kod code id",
    "name": "name navn namn",
    "county": "fylke lan county",
    "municipality": "kommune kommun municipality region",
    "district": "area omrade omr district distrikt vald afo aso ajo skotselomrade "
    "forvaltningsomrade bestandsplanomrade jaktomrade registrering",
    "ground": "jaktfelt jaktlag",
    "species": "art arter species viltart viltslag dyreart djurslag",
    "dimension": "alder age ages kjonn kon sex sexes kategori category class klasse klass "
    "stage statistikkvariabel contents type",
    "moose": "elg elger elgar alg algar aelg moose elk alces",
    "other_species": "hjort hjorter hjortar kronhjort kronvilt dovhjort dovvilt dahjort radyr "
    "raadyr radjur rein villrein reinsdyr deer roe reindeer caribou villsvin vildsvin boar",
    "other_class": "bukk bukker bock spissbukk kolle koller hind hinds hindar stag stags buck "
    "bucks doe fawn fawns kje killing rageit rabukk raget rabock simle simler",
    "shot": "shot harvest harvested killed kill culled cull felled bag felt felte felling "
    "fellinger skutt skutte skote skotne avskyting avskytning uttak fallda falld fallt skjutna "
    "skjuten skjutet avskjutning",
    "seen": "seen sighted sightings observed observation observations obs sett sette observert "
    "observerte observasjon observasjoner sedda sedd observerade observationer",
    "other_topic": "quota quotas target targets planned kvote kvoter tildelt tildelte tildeling "
    "tillatelser mal tilldelning tilldelade planlagt fallvilt pakjort pakjorte trafikk trafik "
    "olyckor traffic collisions roadkill vekt vekter vikt vikter weight weights kg price pris",
    "derived": "per pr percent prosent procent pct andel share ratio rate mean average snitt "
    "gjennomsnitt medel genomsnitt index indeks density tetthet tathet",
    "calf": "calf calves calfs kalv kalver kalvar kalve",
    "yearling": "yearling yearlings aring aringer aringar ettaring ettaringer ettaringar ungdyr "
    "fjoring fjoringer fjor fjoling fjolingar fjolaring fjolaringar fjol ungdjur ung",
    "adult": "adult adults older mature eldre voksen voksne vaksne vuxen vuxna aldre",
    "male": "male males bull bulls okse okser oksar hann hanner hanndyr tjur tjurar handjur han "
    "hane hanar",
    "female": "female females cow cows ku kyr kuer kyer hunn hunner hunndyr hodyr ko kor hondjur "
    "hon hona honor kvig",
    "heifer": "kvige kviger kviga kvigor heifer heifers",
    "alone": "alone lone single solitary alene aleine enslig enslige ensam ensamt ensamma",
    "no_calf": "nocalf",
    "one_calf": "onecalf",
    "two_calves": "twocalves",
    "unknown": "unknown unidentified unclassified ukjent ukjente ukjend ubestemt okand okanda "
    "okant oidentifierad oidentifierade obestamd",
    "total": "total totals totalt totale totala sum summa subtotal all alle alla alt ialt samlet "
    "tilsammen sammanlagt",
    "effort": "effort innsats insats anstrangning",
    "days": "day days dag dager dagar dagsverk dagsverke",
    "hours": "hour hours hrs timer timar timmar tim",
    "unit": "unit enhet",
    "survey": "survey census aerial winter telling taksering vinter inventering rakning",
    "size": "size areal storrelse storlek yta",
    "km2": "km2 kvkm sqkm",
    "ha": "ha hektar hectare hectares",
    "flags": "flags incomplete ufullstendig ofullstandig",
    "count": "antall antal count counted num n stk st value verdi",
    "hunters": "hunter hunters jeger jegere jagare man mann person",
    "herd": "bestand population stam fly flyg helikopter",
    "filler": "of and in the by og och i av til dyr djur animals jakt hunt hunting registrerad "
    "registrert tellende begge both grand slakt",
}
_TAGS = {word: tag for tag, words in _WORDS.items() for word in words.split()}

_YEARS_OLD = r" ?-?(?:ar(?:ing(?:er|ar)?|ig[ae]?|s)?|aar|years?(?:[ -]olds?)?|yrs?)\b"
_CALVES = r" ?(?:kalv(?:er|ar)?|calf|calves)\b"
_WITH = r"(?:\b(?:med|with|m|w)[ /.]*|\+ ?)"
_PHRASES = [
    (re.compile(pattern), f" {word} ")
    for pattern, word in (
        (r"%|\b1 ?000 ?ha\b|/ ?(?:km|ha\b|ku\b|ko\b|cow|okse|tjur|bull)", "per"),
        (rf"\b(?:uten|utan|without(?: a)?|with no|no|u|w/o)[ /.]*{_CALVES}", "nocalf"),
        (rf"(?:{_WITH}|\b)(?:1|en|ein|ett|one){_CALVES}", "onecalf"),
        (rf"(?:{_WITH}|\b)(?:2|to|tva|two){_CALVES}|{_WITH}(?:twins|tvilling\w*)", "twocalves"),
        (rf"\b2(?: 1/2|[.,]5)(?:{_YEARS_OLD})?", "adult"),
        (rf"\b1(?: 1/2|[.,]5)(?:{_YEARS_OLD})?|\b1{_YEARS_OLD}", "yearling"),
        (rf"\b(?:1/2|0[.,]5){_YEARS_OLD}|\barskalv\w*", "calf"),
        (rf"\b2(?:{_YEARS_OLD}| ?\+(?:{_YEARS_OLD})?)", "adult"),
        (r"\b(?:no\.?|number) of\b|^(?:no|number)\b(?=\W+\w)", "count"),
        (r"\b(?:red|fallow) deer\b", "deer"),
        (r"\balle aldre\b", "total"),
    )
]


def fold(text: str) -> str:
    """Lower case without accents, so that År, ÅR and Ar are one word."""
    text = (
        text.replace("½", " 1/2 ").replace("⁄", "/").casefold().replace("ø", "o").replace("æ", "ae")
    )
    letters = unicodedata.normalize("NFKD", text.replace("_", " "))
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())


def tags_of(text: str) -> Tags:
    """What the words say. A word that is not in the vocabulary gives the tag `foreign`."""
    return _tags_of(text[:300])


@lru_cache(maxsize=2048)
def _tags_of(text: str) -> Tags:
    text = fold(re.sub(r"(?<=[a-zåäöæø])(?=[A-ZÅÄÖÆØ][a-zåäöæø])", " ", text))
    for pattern, word in _PHRASES:
        text = pattern.sub(word, text)
    tags = {tag for word in re.findall(r"[^\W_]+", text) for tag in _word_tags(word)}
    if "heifer" in tags:
        tags |= {"female"} if "calf" in tags else {"female", "yearling"}
    return frozenset(tags - {"filler", "heifer"})


def _word_tags(word: str) -> tuple[str, ...]:
    if word in _TAGS:
        return (_TAGS[word],)
    for cut in range(2, len(word) - 1):
        first, second = word[:cut], word[cut:]
        stem = first[:-1] if first not in _TAGS and first[-1] in "se" else first
        if stem in _TAGS and second in _TAGS:
            return _TAGS[stem], _TAGS[second]
    return ("foreign",)


def is_known(text: str) -> bool:
    """Whether the text has words, all of them in the vocabulary."""
    tags = tags_of(text)
    return bool(tags) and "foreign" not in tags
