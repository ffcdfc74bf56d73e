blueprint:
  name: "hemopt: SolarEdge battery"
  description: >-
    Not tried on hardware. For SolarEdge Modbus Multi. First set Storage Control Mode to
    Remote Control, and Storage Default Mode to Maximize Self Consumption. Frequent writes may
    wear the inverter's memory, so keep hemopt's daily limit low.
    Choose the finished script in hemopt's settings for the battery.
  domain: script
  input:
    command_mode:
      name: Storage Command Mode
      selector: { entity: { filter: { domain: select } } }
    timeout:
      name: Storage Command Timeout
      selector: { entity: { filter: { domain: number } } }
    charge_limit:
      name: Storage Charge Limit
      selector: { entity: { filter: { domain: number } } }
    discharge_limit:
      name: Storage Discharge Limit
      selector: { entity: { filter: { domain: number } } }
    full_power:
      name: The battery's full power
      default: 5000
      selector: { number: { min: 100, max: 100000, unit_of_measurement: W } }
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
    self_consumption: Maximize Self Consumption
    hold: Solar Power Only (Off)
    charge: Charge from Solar Power and Grid
    discharge: Discharge to Maximize Export
  full_power: !input full_power
sequence:
  # Half a command is worse than none. The way back goes as far as it can.
  - variables:
      needed: [!input command_mode, !input timeout, !input charge_limit, !input discharge_limit]
  - if: "{{ mode != 'self_consumption' and needed | select('is_state', 'unavailable') | list != [] }}"
    then:
      - stop: The inverter cannot be reached
        error: true
  - action: number.set_value
    target: { entity_id: !input timeout }
    data:
      value: "{{ 60 * minutes }}"
  - action: number.set_value
    target: { entity_id: !input charge_limit }
    data:
      value: "{{ power_w if mode == 'charge' else full_power }}"
  - action: number.set_value
    target: { entity_id: !input discharge_limit }
    data:
      value: "{{ power_w if mode == 'discharge' else full_power }}"
  - action: select.select_option
    target: { entity_id: !input command_mode }
    data:
      option: "{{ options[mode] }}"
