"""What-if: one input of a bridge taken through a range, for any structure type (docs/what-if.md)."""
