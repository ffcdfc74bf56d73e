blueprint:
  name: "hemopt: Huawei battery"
  description: >-
    Not tried on hardware. For the Huawei Solar integration, with elevated permissions.
    Holding is charging at 1 W.
    Choose the finished script in hemopt's settings for the battery.
  domain: script
  input:
    battery:
      name: Battery
      selector: { device: { filter: { integration: huawei_solar } } }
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
  - if: "{{ mode == 'self_consumption' }}"
    then:
      - action: huawei_solar.stop_forcible_charge
        data: { device_id: !input battery }
    else:
      - action: "huawei_solar.forcible_{{ 'discharge' if mode == 'discharge' else 'charge' }}"
        data:
          device_id: !input battery
          power: "{{ [power_w, 1] | max }}"
          duration: "{{ minutes }}"
