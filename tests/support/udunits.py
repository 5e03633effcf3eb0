"""UDUNITS itself, as a judge of conversions."""

from ctypes import CDLL, c_char_p, c_double, c_int, c_void_p

UTF8 = 2


def converter():
    """Gives a function that converts a number between two expressions."""
    lib = CDLL("libudunits2.so.0")
    for call, result, *arguments in [(lib.ut_read_xml, c_void_p, c_char_p),
                                     (lib.ut_parse, c_void_p, c_void_p, c_char_p, c_int),
                                     (lib.ut_get_converter, c_void_p, c_void_p, c_void_p),
                                     (lib.cv_convert_double, c_double, c_void_p, c_double)]:
        call.restype, call.argtypes = result, arguments
    lib.ut_set_error_message_handler(lib.ut_ignore)
    system = lib.ut_read_xml(None)

    def convert(number, *expressions):
        units = [lib.ut_parse(system, text.encode(), UTF8) for text in expressions]
        conversion = lib.ut_get_converter(*units)
        assert conversion, expressions
        zero, one, two = (lib.cv_convert_double(conversion, x) for x in (0, 1, 2))
        assert zero < one < two, expressions  # UDUNITS also converts between reciprocals
        return lib.cv_convert_double(conversion, number)
    return convert
