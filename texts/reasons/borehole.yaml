# The German and Norwegian texts are model-made.
borehole_heating:
  en: "{name} heats the home from the ground, with about {heat_kw} kW."
  de: "{name} heizt das Haus mit etwa {heat_kw} kW aus dem Erdreich."
  nb: "{name} varmer boligen fra grunnen, med omtrent {heat_kw} kW."
borehole_cooling:
  en: "{name} cools the home for free with about {cold_kw} kW, and stores that heat for the winter."
  de: "{name} kühlt das Haus passiv mit etwa {cold_kw} kW und speichert diese Wärme für den Winter."
  nb: "{name} frikjøler boligen med omtrent {cold_kw} kW, og lagrer varmen til vinteren."
borehole_helped:
  en: "{name} cannot meet the demand alone, so the backup heater adds {backup_kw} kW."
  de: "{name} deckt den Bedarf nicht allein, daher liefert die Zusatzheizung {backup_kw} kW."
  nb: "{name} dekker ikke behovet alene, så tilleggsvarmen gir {backup_kw} kW."
borehole_resting:
  en: "{name} rests and the backup heater takes over, because that is cheaper over the year."
  de: "{name} ruht und die Zusatzheizung übernimmt, weil das übers Jahr günstiger ist."
  nb: "{name} hviler og tilleggsvarmen tar over, fordi det er billigere over året."
borehole_keeping_cold:
  en: "{name} keeps the ground cold for dearer days, and the chiller takes over."
  de: "{name} hält das Erdreich für teurere Tage kühl, und die Kältemaschine übernimmt."
  nb: "{name} holder grunnen kald til dyrere dager, og kjølemaskinen tar over."
borehole_spent:
  en: "{name} is down to {ground_c}, so the backup heater supplies the heat."
  de: "{name} ist auf {ground_c} abgekühlt, daher liefert die Zusatzheizung die Wärme."
  nb: "{name} er nede i {ground_c}, så tilleggsvarmen leverer varmen."
borehole_full:
  en: "{name} has warmed to {ground_c}, so the chiller does the cooling."
  de: "{name} hat sich auf {ground_c} erwärmt, daher kühlt die Kältemaschine."
  nb: "{name} er varmet opp til {ground_c}, så kjølemaskinen står for kjølingen."
borehole_idle:
  en: "{name} has nothing to deliver right now."
  de: "{name} hat gerade nichts zu liefern."
  nb: "{name} har ingenting å levere akkurat nå."
