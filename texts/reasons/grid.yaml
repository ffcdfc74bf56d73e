# The German and Norwegian texts are model-made.
ahead_of_limit:
  en: "{name} stores energy for {at}, when the home's draw from the grid must be kept down."
  de: "{name} speichert Energie für {at}, wenn der Netzbezug niedrig bleiben muss."
  nb: "{name} lagrer energi til kl. {at}, når uttaket fra nettet må holdes nede."
waiting_for_limit:
  en: "{name} waits, because the home's draw from the grid must be kept down."
  de: "{name} wartet, weil der Netzbezug niedrig bleiben muss."
  nb: "{name} venter, fordi uttaket fra nettet må holdes nede."
