/** Inputs that two readings fit: the one wins, wins with a warning, or the two are refused with their flags. */
import { describe, expect, test } from 'vitest';
import { plainOf, read, sketch, testCases } from './support.js';

const CSV = { name: 'data.csv' };
const lines = (count: number, lineAt: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => `${lineAt(at)}\n`).join('');

describe('names of several words, or lists', () =>
  testCases([
    ['station,district\na,North Side\nb,South Side\nc,North Park\n', 'a:North Side b:South Side c:North Park'],
    ['shop,product\na,oat milk\nb,goat milk\nc,rye bread\n', 'a:oat milk b:goat milk c:rye bread'],
    ['site,zone\na,Zone 1\nb,Zone 2\nc,Zone 3\n', 'a:Zone 1 b:Zone 2 c:Zone 3'],
    ['site,town\na,Hyde Park\nb,Park Lane\nc,Soho\n', 'a:Hyde Park b:Park Lane c:Soho'],
    ['site,city\na,"Salem, OR"\nb,"Bend, OR"\nc,"Reno, NV"\n', 'a:Salem, OR b:Bend, OR c:Reno, NV', {}, /"elements"/],
    [
      'shop,area\na,Upper West Side\nb,East Village\nc,Harlem\nd,East Harlem\n',
      'a:Upper West Side b:East Village c:Harlem d:East Harlem',
    ],
    ['person,language\na,Irish Welsh\nb,Welsh Manx\nc,Manx Irish\n', 'a:Irish,Welsh b:Manx,Welsh c:Irish,Manx', CSV],
    ['set,covers\na,Old Town\nb,New Town\nc,Old Mill\n', 'a:Old,Town b:New,Town c:Mill,Old', {}, /part them by ";"/],
    ['site,towns\na,Ash Bray\nb,Bray Cole\nc,Cole\n', 'a:Ash,Bray b:Bray,Cole c:Cole'],
    ['site,area\na,gate pier mill\nb,pier mill\nc,gate\n', 'a:gate,mill,pier b:mill,pier c:gate'],
    ['set,element\na,x y z\nb,y z\nc,x\n', 'a:x y z b:y z c:x', {}, /if it lists several, head column "element"/],
    ['set,elements\na,Zone 1 Zone 2\nb,Zone 2\n', 'a:1,2,Zone b:2,Zone', {}, /is parted at each space/],
    ['Zone 5,Zone 6\nZone 2\nZone 2,Zone 5,Zone 7\n', '1:Zone 5,Zone 6 2:Zone 2 3:Zone 2,Zone 5,Zone 7'],
    ['A = {Old Town, Soho}\nB = {Old Town}\n', 'A:Old Town,Soho B:Old Town'],
    ['a: Zone 1 Zone 2\nb: Zone 2\n', 'a:1,2,Zone b:2,Zone', {}, /names of several words/],
  ]));

describe('twin headings', () =>
  testCases([
    ['set,w,x,w\na,1,0,0\nb,0,1,1\n', 'a:w b:w (column 4),x', {}, /--ignore-column 4/],
    ['set,w,x,w\na,1,0,0\nb,0,1,1\n', 'a:w b:x', { ignoreColumn: '4' }],
    [',a,a\nx,1,0\ny,0,1\n', 'a:x a (column 3):y', { transpose: true }, /different sets/],
    ['set,item,item\na,x,y\nb,y,\n', 'a:x,y b:y'],
    ['set,cost,element,cost\na,2,x,3\n', /--cost-column 2 or --cost-column 4/],
    ['set,cost,element,cost\na,2,x,2\n', 'a=2:x', {}, /column 4 \("cost"\) holds numbers/],
    ['who,what,what\na,x,y\na,z,z\n', 'a:x,z', { setColumn: 'who', elementColumn: 'what' }, /column 3/],
  ]));

describe('two columns for one purpose', () => {
  const ROUTES = 'origin_id,destination_id,network_cost,total_cost\na,x,4,6\na,y,9,11\nb,x,30,32\nb,y,3,5\n';
  const LEGS = 'from,to,entry_cost,network_cost,total_cost\na,x,2,4,6\na,y,2,9,11\nb,x,3,29,32\nb,y,3,2,5\n';
  testCases([
    [ROUTES, /--distance-column network_cost.* or .*--distance-column total_cost/, { radius: 10 }],
    [ROUTES, 'a:x b:y', { radius: 10, distanceColumn: 'total_cost' }, /"network_cost" holds numbers/],
    [ROUTES, 'a:x,y b:y', { radius: 10, distanceColumn: 'network_cost', ignoreColumn: 'total_cost' }],
    [LEGS, 'a:x b:y', { radius: 10, distanceColumn: '5', ignoreColumn: ['3', '4'] }],
    ['from,to,km,minutes\na,x,4,6\na,y,9,11\n', /--distance-column km or --distance-column minutes/, { radius: 10 }],
    ['from,to,km,fixed cost\na,x,4,6\na,y,12,6\nb,y,1,7\n', 'a=6:x b=7:y', { radius: 10 }],
    [
      'ObjectID,Name,OriginID,DestinationID,Total_Time\n1,a - x,1,7,1.5\n2,a - y,1,8,9.5\n3,b - y,2,8,2.5\n',
      '1:7 2:8',
      { radius: 5 },
    ],
    ['from,to,road cost,total cost\na,x,4,6\n', 'a=4:x', { radius: 9, distanceColumn: '4' }, /part of the way/],
    ['set,cost,price,elements\na,2,3,x\n', /--cost-column cost or --cost-column price/],
    ['id,name,elements\n7,Ash,x y\n9,Bray,y\n', '7:x,y 9:y'],
    ['id,name,element\n1,Ash,x\n2,Ash,y\n', /--set-column id or --set-column name/],
    [
      'towns,cost,site\ngate pier,5,a\npier mill,2,b\ngate mill inn,3,c\ninn,1,d\n',
      'a=5:gate,pier b=2:mill,pier c=3:gate,inn,mill d:inn',
    ],
    ['item,covers\na,x y\nb,y\n', 'a:x,y b:y'],
    ['town,sets\nx,a|b\ny,b\n', 'a:x b:x,y'],
  ]);

  test('warns where a part of the way may pass for the cost of a set', async () => {
    const { warnings } = await read(LEGS.replace('entry', 'walk_in'), { radius: 10, distanceColumn: 'total_cost' });
    expect(warnings).toContainEqual(
      expect.stringMatching(/"walk_in_cost" is read as the sets' costs.*--ignore-column/),
    );
  });
});

describe('a line called Total', () =>
  testCases([
    ['site,p,q\nEsso,9,2\nShell,3,8\nTotal,4,1\n', 'Esso:q Shell:p Total:p,q', { radius: 5 }],
    ['site,p,q,r\nEsso,9,2,1\nShell,3,8,1\nTotal,12,10,2\n', 'Esso:q,r Shell:p,r', { radius: 5 }],
    ['site,p,q\nEsso,9,2\nShell,3,8\nTotal,10,9\n', 'Esso:q Shell:p Total:', { radius: 5 }, /totals on line 4/],
    ['site,p,q\nEsso,x,\nShell,,x\nTotal,x,x\n', 'Esso:p Shell:q Total:p,q', {}, /totals on line 4/],
    ['site,p,q\na,1,0\nb,0,1\nTotal,1,1\n', 'a:p b:q', {}, /the name "Total" on line 4/],
    ['set,element\nEsso,1\nEsso,2\nTotal,2\nTotal,3\n', 'Esso:1,2 Total:2,3'],
    ['set,element\nEsso,x\nEsso,y\nTotal,2\n', 'Esso:x,y'],
    ['set,cost,elements\nEsso,3,1 2\nShell,4,2\nTotal,7,2\n', 'Esso=3:1,2 Shell=4:2'],
  ]));

describe('points, or a matrix of distances', () =>
  testCases([
    ['3\n0 1.5 2.5 1 20\n1 2.0 3.5 1 35\n2 9.5 9.0 1 50\n', /--coordinates/, { radius: 3 }],
    [lines(6, (at) => `${at + 1} ${at * 2.5} ${9 - at}`), /--set-column 1, or --coordinates/, { radius: 3 }],
    [lines(5, (at) => `p${at},51.${at},-0.1${at}`), /--coordinates/, { radius: 3 }],
    ['who,p,q\n101,1,9\n102,9,1\n103,1,1\n104,9,9\n', '101:p 102:q 103:p,q 104:', { radius: 3 }],
    ['1,5;9;2\n8;2,5;7\n', '1:1,3 2:2', { radius: 3 }],
  ]));

describe('a table, a list or numbers below counts', () =>
  testCases([
    ['site,town,covered\n1,0,\n1,1,x\n2,0,x\n2,1,\n', '1:1 2:0'],
    ['station,e1,e2,e3\n1,1,3,4\n2,2\n3,1,2\n', '1:1,3,4 2:2 3:1,2', CSV],
    ['who,skill1,skill2\nann,tea,jam\nbob,tea\n', 'ann:jam,tea bob:tea', CSV],
    [
      `Our towns\n${lines(5, (at) => (at % 2 ? 'x y z' : 'x y'))}`,
      '1:Our,towns 2:x,y 3:x,y,z 4:x,y 5:x,y,z 6:x,y',
      {},
      /is a title/,
    ],
    ['a: x set\nb: y\nid: set\n', 'a:set,x b:y id:set'],
    ['x y\ny 12:30\nx y z\n', '1:x,y 2:12:30,y 3:x,y,z'],
    ['site;p;set;status;item\na;x;;x;\nb;;x;x;x\n', 'a:p,status b:item,set,status'],
    ['0 1 1\n1 2 1\n', '0:0,1 1:0,1,2 2:1,2', { graph: 'dominating-set', ignoreColumn: '3' }],
    ['wer,was\na,x y\nb,y z\nc,x z\n', 'wer:was a:x,y b:y,z c:x,z', CSV, /as headings if it is a header/],
    ['A=1,2,3\nB=3,4\n', '1:2,3,A=1 2:4,B=3', {}, /put a colon there/],
    ['3\n10\n1 3\n2 3\n1 2 3\n1 3\n2\n1 2 3\n1 2\n2 3\n1 3\n2\n', /--format orlib or --format counted/],
    ['rows 3\ncolumns 2\ndensity 66.7 %\n1 2\n2 3\n', '1:1,2 2:2,3'],
    ['budget 9\nrows 3\ncolumns 2\n1 2\n2 3\n', '1:1,2 2:2,3', {}, /"budget 9" is not used.*--budget/],
    ['1;21;inn;mill\n2;32;dock\n3;9;inn;dock\n4;7;mill\n', /start with their number/],
    ['4 3\n1\n1 4 2 3\n2 1\n', '1: 2:2,3,4 3=2:1', {}, /--format counted --element-column 1/],
    ['4 3\n1\n1 4 2 3\n2 1\n', '1:1 2:1,2,3,4 3:1,2', { format: 'counted', elementColumn: '1' }],
  ]));

describe('where the data starts, and what parts its cells', () =>
  testCases([
    ['S1,id,x\nS2,y,x\nS3,x,z\n', 'S1:id,x S2:x,y S3:x,z', CSV],
    ['test;e1;e2\nS1;e2;e3\nS2;e1;e2\n', 'test:e1,e2 S1:e2,e3 S2:e1,e2', CSV, /whose header is line 1/],
    ['station,district\n', 'station:district', CSV, /whose header is line 1/],
    [
      'c,pier\nset,element\na,gate\nb,pier\n',
      'a:gate b:pier',
      {},
      /line 1, which starts with "c", is skipped as a title/,
    ],
    ['Version,1\nset,element\na,1\nb,2\n', 'a:1 b:2'],
    ['kind,shop,shop,school\ntown,p,q,r\na,1,0,1\nb,0,1,0\n', 'a:p,r b:q'],
    ['a,x;y\nb,y;z\nc,x;z\n', 'a,x:y b,y:z c,x:z', CSV, /parted by commas, put a line with "sep="/],
    ['sep=,\na,x;y\nb,y;z\nc,x;z\n', 'a:x,y b:y,z c:x,z', CSV],
    ['1,5;9,2\n8,1;2,5\n', '1:1 2:2', { radius: 3 }],
    ['p,q,test\n3,0,a\n0,2,b\n', 'a:p b:q', { threshold: 1 }],
    ['```json\n{"a": ["x"], "b": ["x", "y"]}\n```\n', 'a:x b:x,y'],
    ['```\n{"name": "a", "elements": ["x"]}\n{"name": "b", "elements": ["y"]}\n```', 'a:x b:y'],
  ]));

describe('pivot tables and data frames', () => {
  const KM = { radius: 6 };
  const AB = 'North:Ash,Bray South:Bray,Cole';
  testCases([
    ['Site,Ash,Bray,Cole,Grand Total\nNorth,2,4,20,2\nSouth,20,3,5,3\nGrand Total,2,3,5,2\n', AB, KM],
    ['site,Ash,Bray,Cole,All\nNorth,2,4,21,9\nSouth,22,3,5,10\nAll,12,3.5,13,9.5\n', AB, KM],
    ['Site,Ash,Bray,Cole\nNorth,2,4,20\nSouth,20,3,5\nMin,2,3,5\n', AB, KM],
    ['site,p,q,Min,Max\na,2,9,2,9\nb,8,3,3,8\n', 'a:Min,p b:Min,q | Max', KM, /"Min" and column "Max" may sum up/],
    ['site,p,q,Max\na,2,9,1\nb,8,3,4\n', 'a:Max,p b:Max,q', KM],
    ['who,p,q\nAnn,2,9\nBob,9,3\nMax,1,1\n', 'Ann:p Bob:q Max:p,q', KM],
    ['who,p,q\nAnn,1,0\nBob,0,1\nMax,1,1\n', 'Ann:p Bob:q Max:p,q'],
    ['film,p,q\nAlien,1,0\nTotal Recall,0,1\nUp,1,1\n', 'Alien:p Total Recall:q Up:p,q'],
    ['Site,p,q\na,1,0\nb,1,1\nNorth Total,2,1\nc,0,1\nd,0,1\nSouth Total,0,2\nGrand Total,2,3\n', 'a:p b:p,q c:q d:q'],
    ['Test,R1,R2\nlogin,x,\nlogout,,x\nCount,1,1\n', 'login:R1 logout:R2', {}, /the name "Count" on line 4/],
    ['Test,R1,R2\na,3,0\nb,1,2\nGesamtergebnis,4,2\n', 'a:R1 b:R1,R2', { threshold: 1 }],
    ['set,element\na,x\na,y\na Total,2\nb,y\nb Total,1\n', 'a:x,y b:y'],
    ['a: x y\n', 'a:x,y | x*5 y*7', { elementTable: Buffer.from('name,weight\nx,5\ny,7\nCounty total,12\n') }],
    ['Warehouse,101,105,110\nNorth,120,40,200\nSouth,200,30,50\n', 'North:101,105 South:105,110', { radius: 150 }],
    ['Lager,101,102,103\nNorth,120,40,200\nSouth,200,30,50\n', 'North:101,102 South:102,103', { radius: 150 }],
    ['Lager,101,105,110\na,120,40,200\n', 'Lager:1,2,3 a:1,2', { radius: 150 }, /whose header is line 1/],
    ['test,req,0\nA,r1,1\nA,r2,1\nB,r2,1\n', /the columns are "test", "req", "0"; give --set-column/],
    ['level_0,level_1,0\nNorth,Ash,2.5\nNorth,Bray,9\nSouth,Bray,3\n', 'North:Ash South:Bray', KM],
    ['req   r1  r2\ntest\nA      1   1\nB      0   1\n', 'A:r1,r2 B:r2'],
    [',km,km,km\ntown,1,2,3\nsite,,,\n1,1,5.5,10\n2,7,1,2\n', '1:1,2 2:2,3', KM],
    [',0,1\n0,North,Ash\n1,North,Bray\n2,South,Bray\n3,South,Cole\n', AB],
    ['0,1\nNorth,Ash\nNorth,Bray\nSouth,Bray\nSouth,Cole\n', AB],
    ['No.,Test,R1,R2,R3\n1,login,x,,\n2,logout,,x,\n3,search,,x,x\n', 'login:R1 logout:R2 search:R2,R3', CSV],
  ]);
});

describe('headings that are not known, and data that looks like them', () =>
  testCases([
    ['query\tfields\nq1\tday,qty\nq2\tsku,name,price\nq3\tqty,sku\n', 'q1:day,qty q2:name,price,sku q3:qty,sku', CSV],
    ['test,fields\nt1,id;name;price\nt2,name;mail\nt3,id;mail\n', 't1:id,name,price t2:mail,name t3:id,mail', CSV],
    ['user,field\nann,mail\nann,sku\nitem,price\nitem,sku\n', 'ann:mail,sku item:price,sku'],
    ['Hospital,Villages served\nNorth,Ash;Bray\nSouth,Bray;Cole\n', 'North:Ash,Bray South:Bray,Cole', CSV],
    ['Wer,Orte\na,x;y\nb,y;z\nc,z\n', 'Wer:Orte a:x,y b:y,z c:z', CSV, /whose header is line 1/],
    ['Coverage plan,\nYear,2024\n,\nSite,Town\nNorth,Ash\nNorth,Bray\nSouth,Bray\n', 'North:Ash,Bray South:Bray'],
    ['Version,2\nTest,Requirement\nT1,R1\nT1,R2\nT2,R2\n', 'T1:R1,R2 T2:R2'],
    ['Project:,Apollo,,\nVersion:,2,,\n,,,\n,R1,R2,R3\nT1,1,1,0\nT2,0,1,1\n', 'T1:R1,R2 T2:R2,R3'],
    ['site,town\na,x\n\nb,y\nb,z\n\nc,x\nc,z\n', 'a:x b:y,z c:x,z'],
  ]));

describe('which column holds the sets', () =>
  testCases([
    ['"values","ind"\n"x","a"\n"y","a"\n"y","b"\n', 'a:x,y b:y'],
    ['"","values","ind"\n"1",7,"a"\n"2",8,"a"\n"3",8,"b"\n', 'a:7,8 b:8'],
    ['town,site\nx,a\ny,a\ny,b\n', 'x:a y:a,b', {}, /"town" is read as the sets; give --transpose/],
    ['destination,origin,km\nx,a,1\ny,a,9\ny,b,2\n', 'x:a y:b', { radius: 5 }, /"destination" is read as the sets/],
    ['destination,origin,km\nx,a,1\ny,a,9\ny,b,2\n', 'a:x b:y', { radius: 5, transpose: true }],
    ['start_vid,end_vid,agg_cost\n1,7,2\n1,8,9\n2,8,3\n', '1:7 2:8', { radius: 5 }],
    ['site,hours\na,8-12\nb,10-14\n', 'a:8-12 b:10-14', {}, /if it is a range/],
    ['a: New York Boston\nb: Boston\n', 'a:Boston,New,York b:Boston', {}, /as "New York" suggests/],
    ['a: North South\nb: East North\n', 'a:North,South b:East,North'],
    ['set,element\na,x\nb,y\n', 'a=5:x b=7:y', { setTable: Buffer.from(',0\na,5\nb,7\n') }],
    [
      'road,from,to\nL1,11,12\nL2,11,13\nTotal,22,25\n',
      '11:11 -- 12,11 -- 13 12:11 -- 12 13:11 -- 13',
      { graph: 'vertex-cover' },
      /line 4 is skipped as a line of totals/,
    ],
  ]));

describe('a file that is longer than its head', () => {
  const SETS = 30_000;
  const costs = lines(SETS, (at) => `${1 + (at % 97)}`);

  test('is not taken for sets where its costs have a line each', async () => {
    const problem = await read(`2 ${SETS}\n${costs}2 1 2\n1 3\n`);
    expect([problem.elementCount, problem.setCount, problem.costs[96], problem.warnings]).toEqual([2, SETS, 97, []]);
  });

  const last = async (text: string, name = 'data.txt') => {
    const problem = await read(text, { name });
    return [problem.setCount, plainOf(problem).sets.at(-1)?.elements.join('+'), ...(problem.warnings ?? [])];
  };
  const singles = lines(1100, (at) => `S${at},e${at % 50}`);

  test.each([
    [`site,towns\n${singles}big,e1;e2\n`, [1101, 'e1+e2']],
    [`site,towns\n${singles}big,e1 e2\n`, [1101, 'e1 e2', expect.stringMatching(/is read as one name/)]],
    [`set,element\n${singles}big,e1;e2\n`, [1101, 'e1;e2']],
    [`set,element\n${singles}big,e1\n,e2\n`, [1101, 'e1', expect.stringMatching(/pairs with nothing/)]],
    [`site,towns\n${lines(1100, (at) => `S${at},['e${at % 50}']`)}big,"['e1', 'e2']"\n`, [1101, 'e1+e2']],
    [
      `${lines(1100, (at) => `{"name":"S${at}","towns":"e${at % 50}"}`)}{"name":"big","towns":["e1","e2"]}`,
      [1101, 'e1+e2'],
    ],
    ['[{"name":"b","elements":["x","y"]},{"name":"a","elements":"x"}]', [2, 'x']],
    [`${lines(250, (at) => `S${at}: e${at % 9}, f${at % 7}`)}big: whole milk, e1\n`, [251, 'e1+whole milk']],
    [`${lines(250, (at) => `S${at}: tea, f${at % 7}`)}big: tea f1\n`, [251, 'f1+tea']],
  ])('keeps a list that comes after the lines which showed the layout: %#', async (text, expected) => {
    expect(await last(text)).toEqual(expected);
  });

  test('gets a warning where its counts would add far more vertices than its edges have', async () => {
    const { warnings } = await read(`9000 30\n${lines(30, (at) => `${at + 1} ${at + 2}`)}`, {
      graph: 'dominating-set',
    });
    expect(warnings).toEqual([expect.stringContaining('"p edge 9000 30"')]);
  });

  test('has its counts weighed against all of its lines', async () => {
    const rising = (at: number) => `${1 + Math.floor(at / 50)} ${61 + (at % 20)}${at % 3 ? '' : ' 99'}`;
    expect(await last(`99 3000\n${lines(3000, rising)}`)).toEqual([3000, '60+80']);
    const railed = lines(3000, (at) => `${at % 4}\n2\n${1 + (at % 7)} 9`);
    expect(await last(`9 3000\n${railed}`)).toEqual([3000, '4+9']);
    const sized = lines(6, (at) => (at % 2 ? `2 ${at} 9` : `3 ${at + 1} 7 8`));
    expect(await last(`9 6\n${sized}`)).toEqual([6, '5+9', expect.stringMatching(/size, give --format counted/)]);
    expect(await last(`6 9\n${sized}`)).toEqual([6, '5+9']);
    expect(await last('9 4\n7 5 3 8\n1 2 9\n3 4\n5 6 7\n8 9\n')).toEqual([4, '8+9']);
    const orlib = `10 3\n1 2 1\n${lines(10, (at) => `2\n${1 + (at % 2)} 3`)}`;
    expect((await last(orlib, 'data.csv'))[0]).toBe(3);
  });

  test('gets a warning where its first line turns out to count nothing', async () => {
    const sets = lines(SETS - 5, (at) => `${1 + (at % 97)} 98${at % 2 ? ' 99' : ''}`);
    expect((await read(`99 ${SETS}\n${sets}`)).warnings).toEqual([
      expect.stringMatching(/does not count the 29,995 lines/),
    ]);
  });
});

describe('a message names every flag', () =>
  testCases([
    ['strain;A;B;C\nk1;3;2;4\nk2;1;0;0\nk3;0;2;5\n', /--threshold.*--transpose/],
    ['element,a,b,c\nx,1,0,0\ny,0,2,1\nz,1,0,1\n', /--transpose.*--threshold/],
    [
      `site,size,owner,p,q,r,s,t,u\n${lines(2, (at) => `s${at},7,ann,1,0,1,0,1,0`)}`,
      /column size --ignore-column owner/,
    ],
  ]));

describe('GMT with weights', () => {
  const name = 'genes.gmt';
  testCases([
    ['a\t\tx,1.0\ty,2\nb\t\tx,1e-05\n', 'a:x,y b:x', { name }],
    ['a\t\tx,1\ty,0.5\nb\t\tx,-0.7\n', 'a:x,y b:x', { name }, /"x,-0.7" counts like any other; --threshold/],
    ['a\t\tx,1\ty,0.5\nb\t\tx,-0.7\n', 'a:x b: | y', { name, threshold: 0.6 }],
    ['a\t\tx\tglucan 1,3\n', 'a:glucan 1,3,x', { name }],
  ]);
});

describe('what came out', () =>
  testCases([
    ['set,cost,elements\na,0,x\nb,0,y\n', 'a=0:x b=0:y', {}, /every set costs 0/],
    ['set,cost,elements\na,0,x\nb,2,y\n', 'a=0:x b=2:y'],
    [',p,q,r,s,t\na,1,0,0,0,0\nb,0,1,0,0,0\n', 'a:p b:q | r s t', {}, /3 of the 5 elements.*give --transpose/],
    ['site,town,km\na,x,900\na,y,800\n', 'a: | x y', { radius: 5 }, /no number passes --radius/],
    [',p,q,r\na,1,0,0\nb,0,0,0\n', 'a:p b: | q r'],
    [',p\na,1\nb,0\nc,0\n', 'p:a | b c', { transpose: true }, /leave --transpose out/],
  ]));

test('a title that could be data is named, and so is the header that it may stand above', async () => {
  const problem = await read('c\na,c\na,d\nb,c\n', CSV);
  expect(sketch(problem)).toBe('a:c,d b:c');
  expect(problem.warnings).toEqual([
    expect.stringContaining('whose header is line 2'),
    'line 1, which starts with "c", is skipped as a title',
  ]);
});
