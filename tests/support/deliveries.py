"""A small library and a handover for it, as sheets with the headers of CFIHOS."""

PROPERTIES = {"duty": 1, "fluid": 2, "speed class": 3, "casing": 4, "paint": 5, "seal": 6}
CLASSES = {"machine": 1, "blower": 2, "plinth": 3}


def asked(pairs, more):
    return "".join(f"CFIHOS-3900000{CLASSES[of]},{of},"
                   f"CFIHOS-4900000{PROPERTIES[name]},{name}{more}\n" for of, name in pairs)


def classes(*rows):
    return "".join(f"{parent},CFIHOS-3900000{CLASSES[name]},{name},A {name}.,no\n"
                   for parent, name in rows)


LIBRARY = {
    "tag_class.csv": "parent tag class name,CFIHOS unique code,tag class name,tag class definition,"
    "abstract class indicator\n" + classes(("", "machine"), ("machine", "blower"), ("", "plinth")),
    "equipment_class.csv": "parent equipment class name,equipment class CFIHOS unique code,"
    "equipment class name,equipment class definition,abstract class indicator\n"
    + classes(("", "machine"), ("machine", "blower")),
    "property.csv": "CFIHOS unique code,property name,property definition,property data type\n"
    + "".join(f"CFIHOS-4900000{code},{name},Its {name}.,Text\n"
              for name, code in PROPERTIES.items()),
    "tag_class_property.csv": "tag class CFIHOS unique code,tag class name,"
    "property CFIHOS unique code,property name\n"
    + asked([("machine", "duty"), ("blower", "fluid"), ("blower", "speed class")], ""),
    "equipment_class_property.csv": "equipment class CFIHOS unique code,equipment class name,"
    "property CFIHOS unique code,property name,property relevant for equipment indicator\n"
    + asked([("blower", "casing"), ("blower", "paint"), ("blower", "seal")], ",Yes"),
}

HANDOVER = {
    "tag.csv": """\
plant code,tag name,tag description,process unit code,tag class name,tag status
North,K-1,Air blower,10,blower,ASB
North,K-2,Spare blower,10,blower,ASB
North,M-1,Mixer,10,machine,ASB
North,F-1,Plinth,10,plinth,ASB
North,X-1,Mystery,10,blowr,ASB
""",
    "equipment.csv": """\
equipment code,plant code,tag name,equipment class name,manufacturer company name,model part name
E-1,North,K-1,blower,Acme,B80
E-2,,,blower,,
""",
    "tag_property.csv": """\
plant code,tag name,property name,tag property value,unit of measure name
North,K-1,duty,continuous,
North,K-1,fluid,TBC,
North,K-1,speed class,NA,
North,M-1,duty,standby,
""",
    "equipment_property.csv": """\
equipment code,property name,equipment property value,unit of measure name
E-1,paint,grey,
""",
    "model_part_property.csv": """\
manufacturer company name,model part name,property name,model part property value
Acme,B80,casing,cast iron
""",
}


def load_delivery(rdl):
    rdl("load", *(rdl.write(name, text) for name, text in (LIBRARY | HANDOVER).items()))
    return rdl
