blueprint:
  name: "hemopt: Sungrow battery"
  description: >-
    Not tried on hardware. For the Sungrow SHx Modbus package. The inverter has no time-out,
    so it stays forced for as long as Home Assistant is down.
    Choose the finished script in hemopt's settings for the battery.
  domain: script
  input:
    ems_mode:
      name: EMS mode
      selector: { entity: { filter: { domain: select } } }
    command:
      name: Battery forced charge discharge
      selector: { entity: { filter: { domain: select } } }
    forced_power:
      name: Battery forced power
      selector: { entity: { filter: { domain: number } } }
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
  options:
    self_consumption: Stop (default)
    hold: Stop (default)
    charge: Forced charge
    discharge: Forced discharge
sequence:
  # Half a command is worse than none. The way back goes as far as it can.
  - variables:
      needed: [!input ems_mode, !input command, !input forced_power]
  - if: "{{ mode != 'self_consumption' and needed | select('is_state', 'unavailable') | list != [] }}"
    then:
      - stop: The inverter cannot be reached
        error: true
  - if: "{{ power_w > 0 }}"
    then:
      - action: number.set_value
        target: { entity_id: !input forced_power }
        data:
          value: "{{ power_w }}"
  - action: select.select_option
    target: { entity_id: !input command }
    data:
      option: "{{ options[mode] }}"
  - action: select.select_option
    target: { entity_id: !input ems_mode }
    data:
      option: "{{ 'Self-consumption mode (default)' if mode == 'self_consumption' else 'Forced mode' }}"
