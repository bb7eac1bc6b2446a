"""The page that `fejoint explore` serves: sliders, live plots and five lessons."""
