# The German and Norwegian texts are model-made.
appliance_idle:
  en: "{name} has nothing to do."
  de: "{name} hat nichts zu tun."
  nb: "{name} har ingenting å gjøre."
appliance_waiting:
  en: "{name} starts at {at}, when power costs about {later_price}."
  de: "{name} startet um {at}, wenn Strom etwa {later_price} kostet."
  nb: "{name} starter kl. {at}, når strømmen koster omtrent {later_price}."
appliance_waiting_for_own_power:
  en: "{name} starts at {at}, to run on the home's own power."
  de: "{name} startet um {at}, um mit eigenem Strom zu laufen."
  nb: "{name} starter kl. {at} for å gå på boligens egen strøm."
appliance_running:
  en: "{name} runs until about {at}, and is not interrupted."
  de: "{name} läuft bis etwa {at} und wird nicht unterbrochen."
  nb: "{name} går til omtrent kl. {at} og blir ikke avbrutt."
appliance_boost:
  en: "{name} starts at once because you asked, and runs until about {at}."
  de: "{name} startet auf deinen Wunsch sofort und läuft bis etwa {at}."
  nb: "{name} starter med en gang fordi du ba om det, og går til omtrent kl. {at}."
appliance_running_late: &late
  en: "{name} cannot be ready by {missed_at}. It runs until about {at}."
  de: "{name} wird nicht bis {missed_at} fertig und läuft bis etwa {at}."
  nb: "{name} rekker ikke å bli ferdig til kl. {missed_at}, og går til omtrent kl. {at}."
appliance_boost_late: *late
