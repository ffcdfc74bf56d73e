# The German and Norwegian texts are model-made.
inverter_full:
  en: "{name} runs at its limit of {power_kw} kW."
  de: "{name} läuft an seiner Grenze von {power_kw} kW."
  nb: "{name} går på grensen på {power_kw} kW."
inverter_free:
  en: "{name} stays below its limit of {power_kw} kW."
  de: "{name} bleibt unter seiner Grenze von {power_kw} kW."
  nb: "{name} holder seg under grensen på {power_kw} kW."
