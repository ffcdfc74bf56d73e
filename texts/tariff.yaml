# The German and Norwegian texts are model-made.
config:
  step:
    prices:
      title: { en: "Check your prices", de: "Prüfe deine Preise", nb: "Kontroller prisene" }
      description:
        en: "{source} gives **{now} {unit}** now. Its prices run from {lowest} to {highest}, and are known until {until}."
        de: "{source} liefert jetzt **{now} {unit}**. Die Preise reichen von {lowest} bis {highest} und sind bis {until} bekannt."
        nb: "{source} gir **{now} {unit}** nå. Prisene går fra {lowest} til {highest}, og er kjent fram til {until}."
      fields:
        export_price: &export_price
          label: { en: "Export price", de: "Einspeisevergütung", nb: "Eksportpris" }
          help:
            en: "What you are paid for each kWh that you feed into the grid."
            de: "Was du für jede eingespeiste kWh bekommst."
            nb: "Det du får for hver kWh du leverer til nettet."
    fixed_price:
      title: { en: "Your tariff", de: "Dein Tarif", nb: "Strømavtalen din" }
      fields:
        fixed_price:
          label: { en: "Price", de: "Preis", nb: "Pris" }
          help:
            en: "With all fees and taxes. Leave it empty if you send prices with the action hemopt.set_forecast."
            de: "Mit allen Abgaben und Steuern. Leer lassen, wenn du Preise mit der Aktion hemopt.set_forecast sendest."
            nb: "Med alle avgifter. La feltet stå tomt hvis du sender priser med handlingen hemopt.set_forecast."
        export_price: *export_price
