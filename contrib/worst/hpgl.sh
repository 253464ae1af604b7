# shellcheck shell=bash
# The pen plotter, for contrib/bench-worst.
worst "Circles of 720 chords" hpgl -o out.png < <(repeated '' 'CI9,.5')
worst "Pages of such circles" hpgl -o out.png < <(repeated '' "$(printf 'CI9,.5%.0s' {1..100})PG")
worst "Pads and drills of 1-degree chords" hpgl -o out.png < <(repeated 'EA6400,4000;' 'PU1000,1000;WG32,0,360,1;PU3000,2000;CI16,1;')
worst "Circles to SVG" hpgl -o out.svg < <(repeated '' 'CI9,.5')
worst "Labels to SVG" hpgl -o out.svg < <(repeated LB '@&8B@&8B@&8B@&8B@&8B@&8B@&8B@&8B\r')
worst "Giant labels" hpgl -o out.png < <(repeated 'SR70,100;SL.3;LB' '@\r')
worst "Diagonals of four bytes" hpgl -o out.png < <(repeated 'SC0,9,0,9;PD' '9,9,0,0,')
worst "A change of pen for each line" hpgl -o out.png < <(repeated 'SC0,9,0,9;PD9,9,0,0;' SP1PA0,9SP2PA0,0)
worst "Dashed diagonals to SVG" hpgl -o out.svg < <(repeated 'SC0,9,0,9;LT6;PD' '9,9,0,0,')
worst "Cross-hatching" hpgl -o out.png < <(repeated 'FT4,50;RA9000,7000;' FP)
worst "Tall thin fills to HP-GL" hpgl -o out.hpgl < <(repeated 'PA9000,7000;PD;PU0,0;RR9,7000;' FP)
worst "Labels to PDF" hpgl -o out.pdf < <(repeated LB '@&8B@&8B@&8B@&8B@&8B@&8B@&8B@&8B\r')
