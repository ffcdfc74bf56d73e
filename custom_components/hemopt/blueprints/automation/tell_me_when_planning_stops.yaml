blueprint:
  name: "hemopt: tell me when planning stops"
  description: Sends a message when hemopt has had no plan for a quarter of an hour.
  domain: automation
  input:
    status:
      name: hemopt's Status sensor
      selector: { entity: { filter: { domain: sensor, integration: hemopt, device_class: enum } } }
    notifier:
      name: Send it to
      selector: { entity: { filter: { domain: notify } } }
triggers:
  - { trigger: state, entity_id: !input status, to: no_plan, for: { minutes: 15 } }
actions:
  - action: notify.send_message
    target: { entity_id: !input notifier }
    data:
      message: "hemopt has let go of your devices. {{ trigger.to_state.attributes.problem or '' }}"
