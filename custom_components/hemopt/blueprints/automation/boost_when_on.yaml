blueprint:
  name: "hemopt: boost when something turns on"
  description: Heats or charges some devices at once, for example when guests are coming.
  domain: automation
  input:
    signal:
      name: When this turns on
      selector:
        entity:
          filter: { domain: [binary_sensor, calendar, input_boolean, schedule, switch] }
    devices:
      name: Boost these
      selector: { target: { entity: { integration: hemopt } } }
    duration:
      name: For
      default: { hours: 1 }
      selector: { duration: }
triggers:
  - { trigger: state, entity_id: !input signal, from: "off", to: "on" }
actions:
  - action: hemopt.boost
    target: !input devices
    data: { duration: !input duration }
