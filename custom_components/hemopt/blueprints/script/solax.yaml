blueprint:
  name: "hemopt: SolaX battery"
  description: >-
    Not tried on hardware. For the remote control of SolaX Modbus (Gen4), which is not stored
    in the inverter and ends by itself.
    Choose the finished script in hemopt's settings for the battery.
  domain: script
  input:
    power_control:
      name: Remotecontrol Power Control
      selector: { entity: { filter: { domain: select } } }
    active_power:
      name: Remotecontrol Active Power
      selector: { entity: { filter: { domain: number } } }
    duration:
      name: Remotecontrol Autorepeat Duration
      selector: { entity: { filter: { domain: number } } }
    trigger:
      name: Remotecontrol Trigger
      selector: { entity: { filter: { domain: button } } }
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
sequence:
  # Half a command is worse than none. The way back goes as far as it can.
  - variables:
      needed: [!input power_control, !input active_power, !input duration, !input trigger]
  - if: "{{ mode != 'self_consumption' and needed | select('is_state', 'unavailable') | list != [] }}"
    then:
      - stop: The inverter cannot be reached
        error: true
  - action: select.select_option
    target: { entity_id: !input power_control }
    data:
      option: "{{ 'Disabled' if mode == 'self_consumption' else 'Enabled Battery Control' }}"
  - action: number.set_value
    target: { entity_id: !input active_power }
    data:
      value: "{{ -power_w if mode == 'discharge' else power_w }}"
  - action: number.set_value
    target: { entity_id: !input duration }
    data:
      value: "{{ 0 if mode == 'self_consumption' else 60 * minutes }}"
  - action: button.press
    target: { entity_id: !input trigger }
