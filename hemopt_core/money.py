"""How money is spelled in units."""

HUNDREDTHS = (
    *("ct", "cts", "cent", "cents", "eurocent", "eurocents", "eurct", "ceur", "centimes"),
    *("céntimos", "snt", "senti", "øre", "öre", "ore", "p", "pence", "gbx", "rp", "rappen", "gr"),
)
"""Words for a hundredth of a currency. A lone `c` is one only before `per` or a slash."""
