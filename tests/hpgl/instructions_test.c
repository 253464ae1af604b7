/* Each instruction and each quirk of syntax, with results worked out from the reference. */
#include "hpgl/bed.h"

enum aspect { INK, LABELS, REPLIES };

struct example {
    const char *input, *expected;
    const char *message; /* a part of it; or null for none at all */
    struct hpgl_settings *settings;
};

#define WITH(...)                                                                                            \
    &(struct hpgl_settings)                                                                                  \
    {                                                                                                        \
        __VA_ARGS__                                                                                          \
    }
#define SIZE "SI.3,.45;"        /* a capital of 120 by 180, in a cell of 180 by 360 */
#define SPAN "IP0,0,3000,4000;" /* a diagonal of 5000 */

static void check_example(const struct example *example, enum aspect aspect, size_t piece)
{
    struct bed bed;
    char text[BED_TEXT_SIZE];
    bed_open(&bed, example->settings ? *example->settings : (struct hpgl_settings){.model = HP_7550A});
    bed_plot(&bed, example->input, piece);
    if (aspect == INK)
        bed_describe_ink(&bed, text);
    else if (aspect == LABELS)
        bed_describe_labels(&bed, text);
    for (char *at = bed.replies; (at = strchr(at, '\r')) != NULL;)
        *at = at[1] ? ' ' : '\0';
    const char *actual = aspect == REPLIES ? bed.replies : text;
    if (strcmp(actual, example->expected) != 0)
        fail_msg("%s\n gave %s\n  not %s", example->input, actual, example->expected);
    if (example->message ? !strstr(bed.messages, example->message) : bed.messages[0] != '\0')
        fail_msg("%s\n said '%s'", example->input, bed.messages);
    hpgl_destroy(bed.plotter);
}

static void check_examples(const struct example *examples, size_t count, enum aspect aspect)
{
    for (size_t i = 0; i < count; i++) {
        check_example(&examples[i], aspect, SIZE_MAX / 2);
        check_example(&examples[i], aspect, 1);
    }
}

#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#define TEST(name, aspect, ...)                                                                              \
    static void name(void **state)                                                                           \
    {                                                                                                        \
        (void)state;                                                                                         \
        const struct example examples[] = {__VA_ARGS__};                                                     \
        check_examples(examples, ARRAY_LENGTH(examples), aspect);                                            \
    }

/* clang-format off */
TEST(syntax, INK,
    {"PU10,20;PD30,40,50,60;", "10,20>30,40>50,60"},
    {"pu10 20pd30 40", "10,20>30,40"},
    {"INPAPU10,20PRPD5-5PAPD+1.0 ,+2.0 ,;;", "10,20>15,15>1,2"},
    {"\3\377PA10,20PU,PR1,2;;PD,\r\n3,\r\n4\r\n5,6\32", "11,22>14,26>19,32"},
    {"SC0,100,\n0,72\nPD.5.5", "0,0>480,250"},
    {"?$TLT\n?$TPD1,2\n_?%B;?PA3,4", "0,0>1,2>3,4"},
    {"PU105,;235PD107,235;", "105,235>107,235"},
    {"\33.(\33.I81;;17:PD1\33.N;19:0,20;", "0,0>10,20"},
    {"\33E\33%1Aprinter text\33&a0L\33*c5760x7920Y\33%1\33%1BPD1,2;\33%1Aand more\33E", "0,0>1,2"},
    {"\33%-12345X@PJL JOB NAME=\"PD9,9\"\r\n@PJL\nPD1,2;", "0,0>1,2"})

/* Long enough for the fast path, which single bytes never take. */
#define TAIL "                    "
TEST(runs_of_points, INK,
    {"PD;PA1,2;\r\nPA-3,4;\nPA5,-32767;PR1,1;PR1,1,2,2;PU1,1;PU1,1;PD1,0;" TAIL, "0,0>1,2>-3,4>5,-32767>6,-32766>7,-32765>9,-32763 11,-32761>12,-32761"},
    {"PD1,2,.4,3,-4,5,6,7.6,123456,1,2,-123456,8,;9;PD;PD3 4;" TAIL, "0,0>1,2>0,3>-4,5>6,8>123456,1>2,-123456>8,9>3,4"},
    {"PU1,2;PD;PA3,4;PU;PR1,1;PD;PU;PA9,9;PD;PG;PA1,1;" TAIL, "1,2>3,4 4,5>4,5 9,9>9,9"},
    {"PD1,2;PD32768,0;PD3,4;PD5;PD6,7;" TAIL, "0,0>1,2>3,4>6,7", "PD (parameter out of range), PD (wrong number", WITH(HP_7475A)})

TEST(bad_instructions_are_named_and_the_rest_is_drawn, INK,
    {"ZZ1,2;PD1,2;ZZ;QQ", "0,0>1,2", "skipped 3 instructions: ZZ (unknown, 2 times), QQ (unknown)"},
    {"PD1,2,3;PD5,6", "0,0>1,2>5,6", "PD (wrong number of parameters)"},
    {"SC1,2,3;PD1,2", "0,0>1,2", "SC (wrong number of parameters)"},
    {"SC5,5,0,9;PD1,2", "0,0>1,2", "SC (parameter out of range)"},
    {"PD1,2,8388608,0,3,4", "0,0>1,2>3,4", "PD (parameter out of range)"},
    {"PD1,2,40000,0", "0,0>1,2", "PD (parameter out of range)", WITH(HP_7475A)},
    {"SC0,.001,0,1;PD9,0;SC;PD1,2", "0,0>1,2", "PD (position overflow)"},
    {"PD1,2;EA5,5;BLPD9,9\3", "0,0>1,2", "EA (needs a later --model), BL (needs", WITH(HP_7470A)},
    {"TPD1,2", "0,0>1,2", "TP (unknown)"},
    {"PD1,2;3,4", "0,0>1,2", "2 numbers outside any instruction"},
    {"SP2,9;PD1,2", "(2) 0,0>1,2"})

TEST(other_languages_are_refused, INK,
    {"IN;PD1,2;PE<=abc;PD3,4", "", "error: this is HP-GL/2 (it has PE)"},
    {"BP;IN;PD1,2;IR0,100", "", "error: this is HP-GL/2 (it has IR)"},
    {"BP;IN;SC0,9,0,9,1;PD1,2", "", "error: this is HP-GL/2 (it has SC with a type)"},
    {"IN;SC0,9,0,9,1;PD1,2;PC1,0,0,0", "", "error: this is HP-GL/2 (it has SC with a type)"},
    {"IN;SC0,9,0,9;IW0,0,5,5;NP8;PD1,2", "", "error: this is HP-GL/2 (it has IW in user units)"},
    {"\33E\33*r1A\33*b5WPD1,2", "", "error: this is PCL raster"},
    {"PD1,2 zz zz zz zz zz zz zz zz zz zz zz zz zz zz zz zz zz zz zz zz PE", "", "error: this is not HP-GL"})

TEST(the_styles_of_hpgl_2_are_skipped, INK,
    {"BP;IN;PW.3;PD1,2;PW.6;ZZ", "0,0>1,2", "skipped 3 instructions of HP-GL/2, so colours"},
    {"BP;CR;LA;MC;NP;PC;PW;TR;UL;WU;FT10,50;PD1,2", "0,0>1,2", "1 instruction: FT (parameter out of range)"},
    {"SC0,9,0,9;IW;SC;IW0,0,9,9;NP8;PD1,2", "0,0>1,2", "white does not erase"},
    {"\33E\33&l1O\33%0BBPINWU1TR0LA1,4PD1,2;\33%0A\33E", "0,0>1,2", "skipped 4"},
    {"BP1,\"a;PD9,9 \"\"PE\"\"\",5,1;PD1,2;BP1,\"open\nPD3,4", "0,0>1,2>3,4", "skipped 2"},
    {"BP;IP0,0,100,100;SC0,10,0,10,0;IW1,0,2,9;PU0,1;PD9,1", "10,10>20,10", "skipped 1"},
    {"BP;SC0,1,0,1;IW1,1,9999,9;SC;PD1,2", "0,0>1,2", "IW (position overflow)"},
    {"PW1;IP0,0,100,100;SC0,10,0,10,1;IW1,0,2,99;PU0,1;PD9,1", "1,10>2,10", "skipped 1"})

TEST(pens, INK,
    {"PU5,5;PD;PU", "5,5>5,5"},
    {"SP3;PD1,1;SP11;PD2,2;SP8;PD3,3;SP0;PD4,4", "(3) 0,0>1,1>2,2 (8) 2,2>3,3"},
    {"SP0;IN;PD1,1", "0,0>1,1"},
    {"SP;PD1,1", "", "after SP0"})

TEST(scaling, INK,
    {"SC0,1,0,1;PU0,0;PD1,1", "430,200>10430,7400"},
    {"SC0,1,0,1;PU0,0;PD1,1", "250,279>10250,7479", NULL, WITH(HP_7470A, PAPER_A)},
    {"SC0,1,0,1;PU0,0;PD1,1", "522,259>15722,10259", NULL, WITH(HP_7475A, PAPER_B)},
    {"PS0;SC0,1,0,1;PU0,0;PD1,1", "170,602>15370,10602", NULL, WITH(HP_7475A, PAPER_A4)},
    {"SC10,0,-1,1;IP100,100,200,300;PU10,-1;PR;PD-5,1.5", "100,100>150,250"},
    {"IP0,0,100,100;IP50,60;SC0,1,0,1;PU0,0;PD1,1", "50,60>150,160"},
    {"IP0,0,100,100;SC0,1,0,1;DF;PD1,1;SC0,1,0,1;PD1,1", "0,0>1,1>100,100"},
    {"PU7,7;SC0,1,0,1;PD;PR0,0", "7,7>7,7"},
    {"PD-500,20000", "0,0>-500,20000"},
    {"PU0,0;DF;PD1,1;IN;PU0,0;PD1,0", "0,0>9,9 0,0>9,0", NULL, WITH(HP_7550A, .prefix = "IP0,0,9,9;SC0,1,0,1")})

TEST(windows_and_rotation, INK,
    {"IW10,10,20,20;PU0,15;PD30,15;PD30,0;IW;PD40,0", "10,15>20,15 30,0>40,0"},
    {"IW10,10,20,20;PD5,5", "", "outside the window"},
    {"PD1,1;PU;RO90;PU100,200;PD100,300", "0,0>1,1 10670,100>10570,100"},
    {"RO90;IP;SC0,1,0,1;PU0,0;PD1,1", "200,440>7400,10440"})

TEST(line_types_and_ticks, INK,
    {SPAN "LT2,2;PD230,0", "0,0>50,0 100,0>150,0 200,0>230,0"},
    {SPAN "LT3,2;PD60,0,60,60", "0,0>60,0>60,10 60,40>60,60"},
    {SPAN "LT1;PD450,0", "0,0>0,0 200,0>200,0 400,0>400,0"},
    {SPAN "LT4,2;PD95,0", "0,0>80,0 90,0>90,0"},
    {SPAN "LT5,2;PD95,0", "0,0>70,0 80,0>90,0"},
    {SPAN "LT6,2;PD95,0", "0,0>50,0 60,0>70,0 80,0>90,0"},
    {SPAN "LT-2,2;PD240,0", "0,0>30,0 90,0>150,0 210,0>240,0"},
    {"LT0;PD5,5,9,9;LT;PD20,20", "0,0>0,0 5,5>5,5 9,9>20,20"},
    {"LT2,.0001;PD5000,0", "0,0>5000,0"},
    {SPAN "LT2,.06;PD50,0", "0,0>50,0", "page 1 has dashes or hatching that are drawn solid"},
    {"IW0,0,900,9;LT2,1;PD8000000,0", "0,0>900,0", "drawn solid"},
    {SPAN "PU99,99;XT;TL2;YT;TL1,3;XT", "99,119>99,79 159,99>99,99 99,139>99,-21"},
    {SIZE "SM-;PU500,500;SM;PU9,9", "440,500>560,500"})

TEST(arcs, INK,
    {"PU200,200;CI100,90;PD", "300,200>200,300>100,200>200,100>300,200 200,200>200,200"},
    {"PU100,0;PD;AA0,0,-180,90", "100,0>0,-100>-100,0"},
    {"PU100,0;AR-100,0,90;PD", "0,100>0,100"},
    {"IP0,0,200,100;SC0,1,0,1;PU0,0;CI1,90", "200,0>0,100>-200,0>0,-100>200,0"},
    {"CT1;CI100,30", "100,0>0,100>-100,0>0,-100>100,0"})

TEST(polygons, INK,
    {"PU10,10;EA30,20;ER-5,-5", "10,10>30,10>30,20>10,20>10,10>5,10>5,5>10,5>10,10"},
    {"RA30,20;RR-1,-1", "[0,0 30,0 30,20 0,20 0,0] [0,0 -1,0 -1,-1 0,-1 0,0]"},
    {"EW100,90,90,90;WG100,0,360,90", "0,0>0,100>-100,0>0,0 [100,0 0,100 -100,0 0,-100 100,0 100,0]"},
    {"PU0,5;FT3,10;RA30,25", "0,10>30,10 0,20>30,20"},
    {"PU5,5;FT4,10,0;RA15,15", "5,10>15,10 10,5>10,15"},
    {"IP0,0,20,20;SC0,2,0,2;FT3,1,90;SC;PU5,5;RA15,15", "10,5>10,15"},
    {"PU0,1;UF1,3;FT5,20;RA9,30", "0,20>9,20 0,5>9,5 0,25>9,25"},
    {"FT3,.001;RA9,9", "[0,0 9,0 9,9 0,9 0,0]"},
    {"FT3,3;RA9,9", "[0,0 9,0 9,9 0,9 0,0]", "drawn solid"},
    {"IW0,1,5,9;RA20,20", "0,4>5,4 0,8>5,8", "outside the window"},
    {"IW0,1,5,9;RA9,9", "0,4>5,4 0,8>5,8", "strokes up to 0.1 mm apart"},
    {"PD9,0,9,9,0,0,9,9,0,0;SP0;RA9,9;LT2,.01;PD9,9", "0,0>9,0>9,9>0,0>9,9>0,0"},
    {"IW0,0,9,9;PD9,0,9,9,0,0,9,9,0,0;PU20,20;RR9,9", "0,0>9,0>9,9>0,0>9,9>0,0"},
    {"IW0,1,9000,9;RA9999,9", "0,4>9000,4 0,8>9000,8"},
    {"PM0;PD9,0,9,9;PU;PM2;EP", "0,0>9,0>9,9"},
    {"PM0;PU1,1;PD9,1,9,9;PM2;EP", "1,1>9,1>9,9>1,1"},
    {"PU0,5;PM0;PD90,5,90,35,0,35;PM1;PA30,15,60,15,60,25,30,25;PM2;FT3,10;FP;EP",
     "0,10>90,10 0,20>30,20 60,20>90,20 0,30>90,30 0,5>90,5>90,35>0,35>0,5 30,15>60,15>60,25>30,25>30,15"},
    {"PM0;CI20,90;CI9,90;PM2;FT3,50;FP", "-20,0>-9,0 9,0>20,0"})

TEST(characters_of_the_user, INK,
    {SIZE "UC1,0,99,3,8,-99,0,-4,99,-4,0;PD", "30,0>120,180 120,90>0,90 180,0>180,0"},
    {SIZE "DI0,1;SL1;UC99,0,8", "0,0>-180,180"},
    {SIZE "DL65,0,0,32,32,-128,16,0,16,8;CS-1;LBBA\3", "180,0>300,180 240,0>240,45"},
    {SIZE "PD;CP1,.5", "0,0>180,180"},
    {"IP0,0,1200,1800;SR-10,10;LBL\3", "0,180>0,0>-120,0"},
    {SIZE "CS2;LB-'\3", "0,90>120,90 40,150>90,200"},
    {SIZE "CS2;LBL'\3", "0,180>0,0>120,0 40,210>90,260"})

TEST(labels, LABELS,
    {SIZE "PU500,900;LBab\r\ncd\ne\b\b\vf\3", "ab@500,900 cd@500,540 e@860,180 f@680,540"},
    {SIZE "LBa\3LB b\3;CP;LBc\3CP-.5,2;LBd\3", "a b@0,0 c@0,-360 d@90,360"},
    {SIZE "DI0,-2;LBa\r\nb\3", "a@0,0 b@-360,0"},
    {SIZE SPAN "DR1,1;CP1,0;LBa\3", "a@108,144"},
    {SIZE "ES1,1;CP1,1;LBa\3", "a@360,720"},
    {SIZE "LO5;LBabc\r\nd\3LO19;PU0,0;LBe\3", "abc@-240,-90 d@-60,-450 e@-180,-270"},
    {SIZE "BLab\3PU9,9;PB", "ab@9,9"},
    {"DT\f;LBa;PD\fDT#;LBb#DT;LBc\3", "a;PDb#c@0,0"},
    {"BP;DT#;LBa#LBb#DT#,0;LBc#", "abc#@0,0", "of HP-GL/2"},
    {"DT*,1;LBa*DT*,0LBb*DT1,1\nLBc1DT,,1;LBd,DT*;LBe*", "ab*cde*@0,0"},
    {"CS3;CA33;LB[\16[\17[\3SA;LB~\3SS;CS7;LB3\3", "ØÄØß°@0,0"},
    {"CS3;LB[\3CS;LB.1\3CS3;LB[\3CS;LB K\3CS3;LB[\3LB [\3CA3;SA;LB \3LB[\3", "0.10 KØ Ø Ø@0,0"},
    {"DS2,8;IV2;LB1\3DS3,34;IV3,1;CM1;LB\373\3", "ｱé@0,0"},
    {"LB10\200\302\265s \305\3", "10 µs é@0,0"},
    {"CS20;LBa\3", "a@0,0", "CS (unknown character set)"},
    {SIZE "CS10;LB!\3CP0,1;LBa\3", "!@0,0 a@60,360"},
    {SIZE "IW0,0,350,999;LBabc\3", "ab@0,0"},
    {SIZE "LBa\nLBb\n", "a@0,0 b@180,-360", NULL, WITH(HP_7550A, .prefix = "DT\n")},
    {"LBa;PU", "a;PU@0,0", "no terminator"})

TEST(pages, INK,
    {"PG;PD1,1;PG;PG1;PD2,2;AF;PD3,3;AH;PD4,4;NR;SP0", "0,0>1,1 / 1,1>2,2 / 2,2>3,3 / 3,3>4,4"},
    {"PD1,1;PG;BF;PD2,2;RP2;PD3,3;RP", "0,0>1,1 / 1,1>2,2 / 1,1>2,2 / 1,1>2,2 / 2,2>3,3 / 1,1>2,2"},
    {"BF;PD1,1;RP100", "0,0>1,1", "RP (parameter out of range)"})

TEST(output, REPLIES,
    {"OI", "7550A"},
    {"OIOHOOOF", "7475A 0,0,11040,7721 0,1,0,0,1,0,0,0 40,40", NULL, WITH(HP_7475A)},
    {"OSOS;PD;IP0,0,9,9;OSOPOS", "24 16 19 0,0,9,9 17"},
    {"OS;ZZ;OSOEOEOS;IM0;ZZ;OE", "24 48 1 0 16 0", "ZZ"},
    {"SC1;OE;LT9;OE;CS99;OE", "2 3 5", "skipped 3"},
    {"OW;IW-5,10,200,99999;OW;RO90;OH", "0,0,10870,7600 0,10,200,7600 0,0,7600,10870"},
    {"IP0,0,100,100;SC0,1,0,1;PD.255,-2OAOC;SC;OC", "26,0,1 0.255,-2,1 26,-200,1"},
    {"OS;PU5,6;DP;PU7,8;OSODOS", "24 20 5,6,0 16"},
    {"BLab\r\ncde\3OL;GC7;OGOKOT", "3,3,1 7,0 0 1,255"})
/* clang-format on */

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(syntax),
        cmocka_unit_test(runs_of_points),
        cmocka_unit_test(bad_instructions_are_named_and_the_rest_is_drawn),
        cmocka_unit_test(other_languages_are_refused),
        cmocka_unit_test(the_styles_of_hpgl_2_are_skipped),
        cmocka_unit_test(pens),
        cmocka_unit_test(scaling),
        cmocka_unit_test(windows_and_rotation),
        cmocka_unit_test(line_types_and_ticks),
        cmocka_unit_test(arcs),
        cmocka_unit_test(polygons),
        cmocka_unit_test(characters_of_the_user),
        cmocka_unit_test(labels),
        cmocka_unit_test(pages),
        cmocka_unit_test(output),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
