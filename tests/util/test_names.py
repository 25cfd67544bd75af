"""The names are made up, and the labels are model-labelled."""

import pytest

from qbank.util.names import same_person

SAME = """
Asha Rao = ASHA  RAO = Rao, Asha = Asha R. = A. Rao = Ms. Asha Rao = Asha = AshaRao = Asha Roa
Asha Rao = Aasha Rao = Asha Rau = Asha Rao Kulkarni = Ahsa Rao
Amit Kumar = Amit Kr. = Amit Kumar Singh = A. Kumar = Kumar Amit = Amit Kumarr = Amith Kumar
K. S. Ravi = Ravi KS = Ravi K.S = KS Ravi = Ravi Kolar Srinivas
Lakshmi Narayanan = Laxmi Narayanan = Lakshminarayanan = Lakshmi Narayan
Ram Kumar S = S. Ramkumar
Pooja Sharma = Puja Sharma = Pooja Shrama = Pooja Sharna = Pooja Sarma
Mohammed Irfan = Mohd. Irfan = Md Irfan = Muhammad Irfan = Irfan Mohamed
Karthik Reddy = Kartik Reddy = Karthick Reddy = Karthik Reddi = G. Karthik Reddy
Sreenivas Choudhary = Srinivas Chowdhury = Shrinivas Chaudhary
Neha Agarwal = Neha Aggarwal = Neha Agrawal
Patil Sachin Ramesh = Sachin R. Patil = Sachin Patil
Anjali D'Souza = Anjali Dsouza = Anjali D Souza = Anjli D'Souza = Anjalí D’Souza
Gurpreet Kaur = Gurprit Kaur = Gurpreet Kour = Gurpeet Kaur
Rahul Verma = Rahul Varma = Rahull Verma
अमित कुमार = कुमार अमित = अमित कुमार सिंह
Student 1 = student 1 = Student1
"""
DIFFERENT = """
Amit Kumar = Sunil Kumar = Sumit Kumar = Ajit Kumar = Ankit Kumar = Amita Kumar = Amit Singh = Kumar
Ramesh Iyer = Rajesh Iyer = Rakesh Iyer = Mahesh Iyer = Suresh Iyer = Ramesh Nair
Arun Nair = Varun Nair = Arjun Nair = Aruna Nair = Tarun Nair
Priya Sharma = Riya Sharma = Priyanka Sharma = Priya Verma = Priya N
Kiran Patil = Karan Patil = Kiran Patel
Manish Gupta = Manisha Gupta = Anish Gupta
Neha Singh = Sneha Singh = Megha Singh = Singh
Narendra Reddy = Nagendra Reddy = Mahendra Reddy = K. Reddy
R. Suresh = S. Ramesh = K. Suresh
Mohammed Irfan = Mohammed Imran = Mohd. Arif = Mohammed
Gurpreet Kaur = Harpreet Kaur = Gurpreet Singh = Gurmeet Kaur
Amit Kumar Singh = S. Kumar = Sunil Kumar Singh = Kumar Singh
Patil Sachin Ramesh = Patil Nitin Ramesh
Asha Rao = Usha Rao = Isha Rao = Om Rao
अमित कुमार = सुमित कुमार = अमिता कुमार
Student 1 = Student 2 = Student 11 = Student 12
"""


def pairs(table):
    lines = (line.split(" = ") for line in table.strip().splitlines())
    return [(first, other) for first, *others in lines for other in others]


@pytest.mark.parametrize(("table", "expected"), [(SAME, True), (DIFFERENT, False)], ids=["=", "≠"])
def test_respellings_are_told_from_other_people(table, expected):
    both_ways = [*pairs(table), *(pair[::-1] for pair in pairs(table))]
    assert [pair for pair in both_ways if same_person(*pair) != expected] == []


def test_no_name_contradicts_none():
    assert same_person("", "Asha Rao")
    assert same_person("Asha Rao", "-")
