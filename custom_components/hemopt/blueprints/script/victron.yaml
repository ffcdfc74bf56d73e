blueprint:
  name: "hemopt: Victron battery"
  description: >-
    Not tried on hardware. It moves the ESS grid setpoint; choose the one that is not
    stored (register 2716). The battery makes up for any later change of the home's load.
    Choose the finished script in hemopt's settings for the battery.
  domain: script
  input:
    grid_setpoint:
      name: Grid setpoint
      selector: { entity: { filter: { domain: number } } }
    net_load:
      name: The home's load less its solar power, in W
      selector: { entity: { filter: { domain: sensor } } }
fields:
  mode:
    name: Mode
    selector: { select: { options: [self_consumption, hold, charge, discharge] } }
  power_w:
    name: Power
    selector: { number: { min: 0, max: 100000, unit_of_measurement: W } }
  minutes:
    name: Lasts for
    selector: { number: { min: 1, max: 1440, unit_of_measurement: min } }
mode: queued
variables:
  net_load: !input net_load
  battery_w: "{{ -power_w if mode == 'discharge' else power_w }}"
sequence:
  - action: number.set_value
    target: { entity_id: !input grid_setpoint }
    data:
      value: "{{ 0 if mode == 'self_consumption' else (states(net_load) | float + battery_w) | round }}"
