"""Forms, written as generators of pages."""

from . import fields
from .page import Field, Page
from .questionnaire import Questionnaire

__all__ = ["Field", "Page", "Questionnaire", "fields"]
