# The German and Norwegian texts are model-made.
buffer_store_boost:
  en: "{name} is being filled because you asked for a boost."
  de: "{name} wird geladen, weil du einen Boost angefordert hast."
  nb: "{name} lades fordi du ba om boost."
buffer_store_backup:
  en: "{name} gets {backup_kw} kW from the backup heater, on top of all that its other sources give."
  de: "{name} erhält {backup_kw} kW von der Zusatzheizung, zusätzlich zur vollen Leistung der anderen Erzeuger."
  nb: "{name} får {backup_kw} kW fra tilleggsvarmen, i tillegg til alt de andre kildene gir."
buffer_store_changeover:
  en: "{name} is changing season, in which it may stay short of {target_c} for a while."
  de: "{name} wechselt die Saison und darf {target_c} dabei eine Weile verfehlen."
  nb: "{name} bytter sesong, og trenger derfor ikke å holde {target_c} en stund."
buffer_store_recovering:
  en: "{name} is on its way back to {target_c}."
  de: "{name} wird wieder auf {target_c} gebracht."
  nb: "{name} er på vei tilbake til {target_c}."
buffer_store_charging_cheap:
  en: "{name} is being filled at {price}, because power costs {later_price} at {at}."
  de: "{name} wird für {price} geladen, weil Strom um {at} {later_price} kostet."
  nb: "{name} lades til {price}, fordi strømmen koster {later_price} kl. {at}."
buffer_store_charging_cheap_ratio:
  en: "{name} is being filled now, because power costs {ratio} times as much at {at}."
  de: "{name} wird jetzt geladen, weil Strom um {at} das {ratio}-Fache kostet."
  nb: "{name} lades nå, fordi strømmen koster {ratio} ganger så mye kl. {at}."
buffer_store_charging:
  en: "{name} stores {charge_kw} kW while its sources run well."
  de: "{name} speichert {charge_kw} kW, solange die Erzeuger günstig laufen."
  nb: "{name} lagrer {charge_kw} kW mens kildene går gunstig."
buffer_store_waiting:
  en: "{name} supplies the home from its store, because power falls from {price} to {later_price} at {at}."
  de: "{name} versorgt das Haus aus dem Vorrat, weil der Strompreis um {at} von {price} auf {later_price} fällt."
  nb: "{name} forsyner boligen fra lageret, fordi strømprisen faller fra {price} til {later_price} kl. {at}."
buffer_store_waiting_ratio:
  en: "{name} supplies the home from its store, because power is down to {later_price} at {at}."
  de: "{name} versorgt das Haus aus dem Vorrat, weil Strom um {at} nur noch {later_price} kostet."
  nb: "{name} forsyner boligen fra lageret, fordi strømmen er nede i {later_price} kl. {at}."
buffer_store_drawing:
  en: "{name} gives {draw_kw} kW from its store, which costs less than making it now."
  de: "{name} gibt {draw_kw} kW aus dem Vorrat ab, was weniger kostet, als sie jetzt zu erzeugen."
  nb: "{name} gir {draw_kw} kW fra lageret, som koster mindre enn å lage det nå."
buffer_store_following:
  en: "{name} keeps its level, and its sources make just what the home needs."
  de: "{name} hält den Stand, und die Erzeuger liefern genau, was das Haus braucht."
  nb: "{name} holder nivået, og kildene lager akkurat det boligen trenger."
