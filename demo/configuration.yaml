homeassistant:
  name: Simulated home
  latitude: 48.14
  longitude: 11.58
  elevation: 520
  time_zone: Europe/Berlin
  country: DE
  currency: EUR
  unit_system: metric
  language: en

energy:
history:
logbook:
recorder:

logger:
  default: warning
  logs:
    # Cameras are not used, so their missing system libraries do not matter.
    haffmpeg: critical
    homeassistant.components.camera.img_util: critical
