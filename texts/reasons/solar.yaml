# The German and Norwegian texts are model-made.
solar_generating:
  en: "{name} is expected to generate about {power_kw} kW."
  de: "{name} erzeugt voraussichtlich etwa {power_kw} kW."
  nb: "{name} ventes å produsere omtrent {power_kw} kW."
solar_dark:
  en: "{name} is not expected to generate anything."
  de: "{name} erzeugt voraussichtlich nichts."
  nb: "{name} ventes ikke å produsere noe."
solar_curtailed:
  en: "{name} is held back, because the price is negative ({price})."
  de: "{name} wird gedrosselt, weil der Preis negativ ist ({price})."
  nb: "{name} strupes, fordi prisen er negativ ({price})."
