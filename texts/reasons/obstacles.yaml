# Why a device cannot be steered or boosted. The German and Norwegian texts are model-made.
unreachable:
  en: "hemopt cannot reach {name}, so it stays as it was last set."
  de: "hemopt erreicht {name} nicht; die letzte Einstellung bleibt bestehen."
  nb: "hemopt når ikke {name}, så den blir stående slik den sist ble stilt."
only_watched:
  en: "{name} is only watched, because hemopt has been given no way to control it."
  de: "{name} wird nur beobachtet, weil hemopt keine Möglichkeit zum Steuern bekommen hat."
  nb: "{name} blir bare observert, fordi hemopt ikke har fått noen måte å styre den på."
needs_setpoint:
  en: "The thermostat of {name} has no target temperature for hemopt to set. Some heat pumps have one only while their room sensor is in use."
  de: "Das Thermostat von {name} hat keine Solltemperatur, die hemopt einstellen könnte. Manche Wärmepumpen haben sie nur bei aktivem Raumfühler."
  nb: "Termostaten til {name} har ingen måltemperatur som hemopt kan stille. Noen varmepumper har det bare når romføleren er i bruk."
needs_range_mode:
  en: "The thermostat of {name} takes only a range of temperatures, which hemopt sets only in the modes Heat/Cool and Auto."
  de: "Das Thermostat von {name} kennt nur einen Temperaturbereich, den hemopt nur in den Modi Heizen/Kühlen und Automatisch einstellt."
  nb: "Termostaten til {name} tar bare et temperaturområde, som hemopt bare stiller i modusene Varme/kjøling og Auto."
not_a_room:
  en: "The thermostat of {name} has the range of a heat pump's flow or curve, not of a room, so hemopt leaves it alone."
  de: "Das Thermostat von {name} hat den Bereich eines Vorlaufs oder einer Heizkurve, nicht den eines Raums; hemopt lässt es in Ruhe."
  nb: "Termostaten til {name} har området til en turtemperatur eller varmekurve, ikke til et rom, så hemopt lar den være."
follows_no_setpoint:
  en: "{name} is off or set to away, and follows no target temperature."
  de: "{name} ist aus oder auf Abwesend gestellt und folgt keiner Solltemperatur."
  nb: "{name} er av eller satt til borte, og følger ingen måltemperatur."
season_unknown:
  en: "{name} is left alone, because hemopt cannot tell whether it is heating or cooling."
  de: "{name} wird nicht gesteuert, weil hemopt nicht erkennt, ob geheizt oder gekühlt wird."
  nb: "{name} styres ikke, fordi hemopt ikke kan se om den varmer eller kjøler."
out_of_season:
  en: "{name} is left alone, because hemopt has been given no setpoint for this season."
  de: "{name} wird nicht gesteuert, weil hemopt für diese Jahreszeit keinen Sollwert bekommen hat."
  nb: "{name} styres ikke, fordi hemopt ikke har fått noe settpunkt for denne årstiden."
cannot_be_steered:
  en: "{name} follows its own settings, because hemopt cannot control it at the moment."
  de: "{name} folgt den eigenen Einstellungen, weil hemopt das Gerät zurzeit nicht steuern kann."
  nb: "{name} følger sine egne innstillinger, fordi hemopt ikke kan styre den akkurat nå."
appliance_not_armed:
  en: "{name} is not waiting to start. Turn on “Start when cheap” first."
  de: "{name} wartet nicht auf einen Start. Schalte zuerst „Günstig starten“ ein."
  nb: "{name} venter ikke på å starte. Slå på «Start når det er billig» først."
