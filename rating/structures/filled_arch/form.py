"""The form."""

from rating.form_layout import identity

FORM = (identity(),)
